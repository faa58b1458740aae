//! The manual's examples do what it says.

use std::fs;

use crate::{regloom, regloom_in};

pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(format!("../../{page}")).unwrap();
    text.split(&format!("```{language}\n")).skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()).collect()
}

#[test]
fn the_panels_page_is_true() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("panel.yaml"), &blocks("docs/panels.md", "yaml")[0]).unwrap();
    assert_eq!(regloom_in(&folder, "check panel.yaml").status, 0);

    let session = &blocks("docs/panels.md", "console")[0];
    let (line, output) = session.strip_prefix("$ regloom ").unwrap().split_once('\n').unwrap();
    assert_eq!(regloom(line).stdout, output);
}

#[test]
fn the_readme_shows_a_real_spec_and_a_real_program() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("demo.yaml"), &blocks("README.md", "yaml")[0]).unwrap();
    assert_eq!(regloom_in(&folder, "gen demo.yaml --out out --only rust").status, 0);
    let sources = fs::read_dir(folder.path().join("out/rust/ili9881c/src")).unwrap();
    let generated: String = sources.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    assert!(
        ["struct Vcom1(", "fn from_millivolts", "struct Slpout", "struct Dispon"]
            .iter()
            .all(|it| generated.contains(it))
    );

    let example = fs::read_to_string("../../tests/examples/vcom.rs").unwrap();
    for line in blocks("README.md", "rust")[1].lines() {
        assert!(example.contains(line.split("//").next().unwrap().trim()), "{line}");
    }

    // The comments give what that very spec sends for the same three writes.
    let init = "[{write: VCOM1, with: {VCOM1: -1488 mV}}, {write: SLPOUT}, {write: DISPON}]";
    fs::write(folder.path().join("glass.yaml"), format!("format: 1\npanel: glass\nchip: demo.yaml\ninit: {init}\n"))
        .unwrap();
    let sent = regloom_in(&folder, "export glass.yaml --to hex").stdout;
    let program = blocks("README.md", "rust").remove(1);
    let said: Vec<&str> = program.lines().flat_map(|line| line.split_once("// ").unwrap().1.split(", ")).collect();
    assert_eq!(sent.lines().collect::<Vec<_>>(), said);
}

#[test]
fn the_bring_up_guide_is_true() {
    let page = |language| blocks("docs/bring-up.md", language);
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let [vendor, ending] = &page("c")[..] else { panic!("the guide has a script and its mended ending") };
    let kept: Vec<&str> = vendor.lines().take(vendor.lines().count() - 2).collect();
    fs::write(path("vendor.txt"), vendor).unwrap();
    fs::write(path("fixed.txt"), format!("{}\n{ending}", kept.join("\n"))).unwrap();
    fs::write(path("board.dts"), &page("dts")[0]).unwrap();

    for session in page("console").concat().split("$ regloom ").skip(1) {
        let (line, output) = session.split_once('\n').unwrap();
        let ran = regloom_in(&folder, line);
        assert_eq!(ran.status, i32::from(line.starts_with("lint")), "{line}\n{}", ran.stderr);
        assert!(output.is_empty() || ran.stdout == output, "{line}\n{}", ran.stdout);
        if line.starts_with("import") {
            fs::write(path("glass.yaml"), fs::read_to_string(path("glass.yaml")).unwrap() + &page("yaml")[0]).unwrap();
        }
    }
    assert!(fs::read_to_string(path("glass-init.c")).unwrap().contains("0x53, 0x70"));
    assert!(path("generated/c/ili9881c.h").exists());
}

#[test]
fn a_c_program_runs_on_the_simulator_as_the_guide_says() {
    let (Some(gcc), folder) = (regloom_tests::tool("gcc"), tempfile::tempdir().unwrap()) else { return };
    let program = blocks("docs/c-api.md", "c").into_iter().find(|it| it.contains("int main(")).unwrap();
    let line = blocks("docs/c-api.md", "sh").concat();
    let line = line.lines().find_map(|line| line.strip_prefix("regloom ")).unwrap();
    let simulate = |program: &str| {
        fs::write(folder.path().join("trace.c"), program).unwrap();
        let mut compile = std::process::Command::new(&gcc);
        regloom_tests::run(
            compile.arg("-I").arg(regloom_tests::root().join("generated/c")).arg("trace.c").current_dir(&folder),
        );
        let trace = regloom_tests::run(&mut std::process::Command::new(folder.path().join("a.out")));
        fs::write(folder.path().join("trace.txt"), trace).unwrap();
        regloom_in(&folder, line)
    };
    let ran = simulate(&program);
    assert_eq!(ran.status, 0, "{}", ran.stderr);
    let file = std::io::BufReader::new(fs::File::open(folder.path().join("screen.png")).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    // The panel's init inverts red, for a glass that the chip alone lacks.
    assert_eq!(pixels.chunks(3).filter(|pixel| *pixel == [0, 255, 255]).count(), 40 * 30);

    let hasty = simulate(&program.replace("(unsigned long)us", "(unsigned long)us / 1000"));
    assert!(hasty.status == 1 && hasty.stdout.contains("wait-too-short"), "{}", hasty.stdout);
}
