//! The manual's examples and the starter spec are valid.

use regloom_spec::Chip;

pub fn examples() -> Vec<String> {
    [yaml_blocks("../docs/spec-format.md"), yaml_blocks("../docs/frames.md")].concat()
}

fn yaml_blocks(page: &str) -> Vec<String> {
    let manual = std::fs::read_to_string(page).unwrap();
    manual.split("```yaml\n").skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()).collect()
}

#[test]
fn every_example_loads_without_a_warning() {
    assert!(examples().len() >= 8);
    for example in examples() {
        assert_eq!(Chip::parse("example.yaml", &example).unwrap().warnings, []);
    }
}

#[test]
fn the_first_spec_of_the_readme_loads_as_printed() {
    let spec = yaml_blocks("../README.md").remove(0);
    assert_eq!(Chip::parse("readme.yaml", &spec).unwrap().warnings, []);
}

#[test]
fn the_starter_loads_under_any_name() {
    for (given, name) in [("st7789", "st7789"), ("my chip: v2", "my_chip__v2"), ("no", "no"), ("芯片", "my_chip")] {
        assert_eq!(Chip::parse("new.yaml", regloom_spec::starter(given)).unwrap().name(), name);
    }
}
