fn main() -> Result<(), regloom_codegen::Error> {
    println!("cargo::rustc-link-arg=-Tlink.x");
    let specs = ["scd41", "sx1262", "w5500"].map(|chip| format!("../../../spec/examples/{chip}.yaml"));
    specs.iter().try_for_each(regloom_codegen::build)
}
