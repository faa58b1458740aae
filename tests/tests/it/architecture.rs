//! The crates depend on each other as docs/architecture.md says.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use regloom_tests::{root, run};
use serde_json::Value;

#[test]
fn the_crates_depend_on_each_other_as_the_table_says() {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.contains("| Depends on |")).skip(2);
    let names = |cell: &str| BTreeSet::from_iter(cell.split('`').skip(1).step_by(2).map(String::from));
    let documented = BTreeMap::from_iter(table.take_while(|line| line.starts_with('|')).map(|line| {
        let cells: Vec<_> = line.split('|').collect();
        (names(cells[1]).pop_first().unwrap(), names(cells[3]))
    }));

    let metadata =
        run(Command::new(env!("CARGO")).args(["metadata", "--no-deps", "--format-version=1"]).current_dir(root()));
    let metadata: Value = serde_json::from_str(&metadata).unwrap();
    let name = |item: &Value| item["name"].as_str().unwrap().to_owned();
    let products = metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| name(it).starts_with("regloom") && it["publish"].is_null());
    let actual = BTreeMap::from_iter(products.map(|package| {
        let own = package["dependencies"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["kind"] != "dev" && it["path"].is_string());
        (name(package), BTreeSet::from_iter(own.map(name)))
    }));
    assert_eq!(actual, documented);
}
