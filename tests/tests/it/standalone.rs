//! Crates that hold their own runtime: the guide to publishing, step by step, and the parts that each chip gets.

use std::fs;

use regloom_codegen::{Error, Generator, Language, Runtime};
use regloom_spec::Document;
use regloom_tests::{Project, root, run};

fn load<const N: usize>(specs: [&str; N]) -> [Document; N] {
    specs.map(|spec| regloom_codegen::load(root().join(spec)).unwrap())
}

fn generator(documents: &[Document], runtime: Runtime) -> Generator<'_> {
    let generator = Generator::new().only(&[Language::named("rust").unwrap()]).runtime(runtime);
    documents.iter().fold(generator, Generator::document)
}

#[test]
fn the_guide_ends_in_a_package_that_shares_a_firmware_with_others() {
    let guide = fs::read_to_string(root().join("docs/publishing.md")).unwrap();
    let blocks = |kind: &str| Vec::from_iter(guide.split("```").filter_map(|block| block.strip_prefix(kind)));
    let (toml, rust) = (blocks("toml\n"), blocks("rust,ignore\n"));
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), "standalone");
    let documents = load([
        "examples/sensor/scd41.yaml",
        "spec/examples/bme280.yaml",
        "spec/examples/sx1262.yaml",
        "spec/panels/st7789v-240x320.yaml",
    ]);
    let generator = generator(&documents, Runtime::Standalone);
    generator.write(project.path("out")).unwrap();

    let seed = fs::read_to_string(project.path("out/rust/scd41/Cargo.toml")).unwrap();
    let manifest = seed.replace("name = \"scd41\"\nversion = \"0.1.0\"\n", toml[0]) + toml[1];
    let own = [("Cargo.toml", &*manifest), ("src/driver.rs", rust[0]), ("tests/co2.rs", rust[1])];
    own.iter().for_each(|(name, text)| project.write(&format!("out/rust/scd41/{name}"), text));
    assert_eq!(generator.check(project.path("out")).unwrap(), [] as [std::path::PathBuf; 0]);
    assert!(generator.write(project.path("out")).unwrap().written.is_empty());

    project.write_manifest("");
    let firmware = "#![no_std]\n//! Several drivers.\n\
        pub use {bme280::Bme280, my_scd41::Scd41, st7789v::panels::st7789v_240x320::INIT, sx1262::Sx1262};\n";
    project.write("src/lib.rs", firmware);
    run(&mut project.cargo("clippy --workspace --features st7789v/embedded-graphics -- -D warnings -D missing_docs"));
    run(&mut project.cargo("fmt --package bme280 --check"));
    assert!(run(&mut project.cargo("test --package my-scd41")).contains("both_sides_read_500_ppm ... ok"));
    run(project.cargo("doc --package my-scd41 --no-deps").env("RUSTDOCFLAGS", "-D warnings"));
    run(&mut project.cargo("package --package my-scd41 --allow-dirty"));
    assert!(project.path("../target/package/my-scd41-1.2.0/src/runtime/LICENSE").is_file());
}

#[test]
fn a_chip_gets_only_the_parts_that_it_uses() {
    let parts = ["bytecode/mod", "dsi/mod", "pixels/mod", "transport/i2c", "transport/input", "transport/spi/mod"];
    for (spec, wanted) in [
        ("spec/examples/bme280.yaml", "transport/i2c transport/spi/mod"),
        ("spec/examples/sx1262.yaml", "transport/input transport/spi/mod"),
        ("spec/chips/ili9881c.yaml", "bytecode/mod dsi/mod"),
    ] {
        let files = generator(&load([spec]), Runtime::Standalone).files().unwrap();
        let has = |part: &&str| files.iter().any(|file| file.path().ends_with(&format!("/src/runtime/{part}.rs")));
        assert_eq!(Vec::from_iter(parts.into_iter().filter(has)).join(" "), wanted, "{spec}");
    }
}

#[test]
fn a_crate_becomes_standalone_in_place_and_its_manifest_is_then_never_replaced() {
    let (folder, documents) = (tempfile::tempdir().unwrap(), load(["spec/examples/bme280.yaml"]));
    generator(&documents, Runtime::Embedded).write(&folder).unwrap();
    generator(&documents, Runtime::Standalone).write(&folder).unwrap();
    let manifest = folder.path().join("rust/bme280/Cargo.toml");
    assert!(!fs::read_to_string(&manifest).unwrap().contains("regloom-runtime"));
    assert!(!folder.path().join("rust/regloom-runtime").exists());
    let refusal = generator(&documents, Runtime::Embedded).write(&folder);
    assert!(matches!(refusal, Err(Error::ForeignFile(path)) if path == manifest));
}
