use std::fs;
use std::path::Path;

use super::{File, Folder, Summary};
use crate::Error;

fn file(owner: &str, path: &str, text: &str) -> File {
    File { owner: (owner != "*").then(|| owner.into()), ..File::shared(path, text) }
}

fn write(root: &Path, owner: &str, files: &[(&str, &str)]) -> Result<Summary, Error> {
    let mut folder = Folder::open(root.join("c"), false)?;
    folder.keep_all_but(&[owner.into()]);
    let files = files.iter().map(|(path, text)| file(owner, path, text)).collect();
    super::update(root, &[], || Ok(vec![folder.plan(files)?]))
}

/// Every file and empty folder below `c`, but the manifest, as `path=text`.
fn listing(root: &Path) -> Vec<String> {
    fn walk(folder: &Path, prefix: &str, found: &mut Vec<String>) {
        let before = found.len();
        for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let name = format!("{prefix}{}", entry.file_name().display());
            if entry.path().is_dir() {
                walk(&entry.path(), &format!("{name}/"), found);
            } else if name != super::manifest::FILE_NAME {
                found.push(format!("{name}={}", fs::read_to_string(entry.path()).unwrap()));
            }
        }
        if found.len() == before {
            found.push(prefix.into());
        }
    }
    let mut found = Vec::new();
    walk(&root.join("c"), "", &mut found);
    found.sort();
    found
}

#[test]
fn an_unchanged_file_is_not_touched() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("a/one", "1\n"), ("a/two", "2\n")]).unwrap();
    let one = root.path().join("c/a/one");
    fs::write(&one, "1\r\n").unwrap();
    fs::File::options().write(true).open(&one).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    let summary = write(root.path(), "a", &[("a/one", "1\n"), ("a/two", "3\n")]).unwrap();
    assert_eq!((summary.written, summary.unchanged), (vec![root.path().join("c/a/two")], 1));
    assert_eq!(fs::metadata(one).unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn only_the_owners_stale_files_are_removed() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("a/old/one", "1"), ("a/two", "2")]).unwrap();
    write(root.path(), "b", &[("b/one", "1")]).unwrap();
    fs::write(root.path().join("c/a/notes"), "mine").unwrap();
    write(root.path(), "a", &[("a/three", "3")]).unwrap();
    assert_eq!(listing(root.path()), ["a/notes=mine", "a/three=3", "b/one=1"]);
}

fn is_refused(written: Result<Summary, Error>, name: &str) -> bool {
    matches!(written, Err(Error::ForeignFile(path)) if path.ends_with(name))
}

#[test]
fn a_users_file_is_neither_replaced_nor_removed() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1"), ("two", "2")]).unwrap();
    let edited = format!("{} mine", File::NOTICE);
    fs::write(root.path().join("c/two"), &edited).unwrap();
    assert!(is_refused(write(root.path(), "a", &[("one", "new"), ("two", "2")]), "two"));
    assert_eq!(write(root.path(), "a", &[("one", "1")]).unwrap().removed.len(), 0);
    assert!(is_refused(write(root.path(), "a", &[("one", "new"), ("two", "2")]), "two"));
    assert_eq!(listing(root.path()), ["one=1".into(), format!("two={edited}")]);
}

#[test]
fn a_checkout_with_crlf_is_still_ours() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1\n"), ("two", "2\n")]).unwrap();
    for path in ["one", "two", super::manifest::FILE_NAME].map(|name| root.path().join("c").join(name)) {
        fs::write(&path, fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
    }
    write(root.path(), "a", &[("one", "new")]).unwrap();
    assert_eq!(listing(root.path()), ["one=new"]);
}

#[test]
fn without_checksums_the_notice_decides() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", File::NOTICE), ("two", File::NOTICE), ("three", "mine")]).unwrap();
    fs::write(root.path().join("c").join(super::manifest::FILE_NAME), "a\tone\na\ttwo\na\tthree\n").unwrap();
    assert!(is_refused(write(root.path(), "a", &[("three", "3")]), "three"));
    write(root.path(), "a", &[("one", "1")]).unwrap();
    assert_eq!(listing(root.path()), ["one=1", "three=mine"]);
}

#[test]
fn an_exclusive_folder_is_mended_after_a_merge() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1"), ("two", "2")]).unwrap();
    for name in ["one", "two"] {
        fs::write(root.path().join("c").join(name), "<<<<<<< ours").unwrap();
    }
    let plan = || Ok(vec![Folder::open(root.path().join("c"), true)?.plan(vec![file("a", "one", "1")])?]);
    super::update(root.path(), &[], plan).unwrap();
    assert_eq!(listing(root.path()), ["one=1"]);
}

#[test]
fn any_folder_can_be_saved_but_not_over_an_input() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("c");
    super::save_folder(&folder, vec![File::shared("Makefile", "1"), File::shared("src/old.c", "2")], &[]).unwrap();
    let save = |inputs| super::save_folder(&folder, vec![File::shared("Makefile", "new")], inputs);
    let inputs = [folder.join("src/old.c")];
    assert!(matches!(save(&inputs), Err(Error::IsInput(_))));
    save(&[]).unwrap();
    assert_eq!(listing(root.path()), ["Makefile=new"]);
}

#[test]
fn a_failed_write_leaves_the_old_output_whole() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1"), ("two", "2")]).unwrap();
    // The name is too long, so the run fails after other files were.
    let long = "n".repeat(300);
    let failed = write(root.path(), "a", &[("one", "new"), ("deep/er/file", "new"), (&format!("new/{long}"), "new")]);
    assert!(matches!(failed, Err(Error::Io { .. })));
    assert_eq!(listing(root.path()), ["one=1", "two=2"]);
}

#[test]
fn nothing_leaves_the_folder() {
    let root = tempfile::tempdir().unwrap();
    assert!(matches!(write(root.path(), "a", &[("../one", "1")]), Err(Error::OutsideFolder(_))));
    write(root.path(), "a", &[("one", "1")]).unwrap();
    let outside = root.path().join("outside");
    fs::write(&outside, "mine").unwrap();
    let manifest = format!("a\t../outside\na\t{}\na\tlink/outside\n", outside.display());
    fs::write(root.path().join("c").join(super::manifest::FILE_NAME), manifest).unwrap();
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(root.path(), root.path().join("c/link")).unwrap();
        assert!(matches!(write(root.path(), "a", &[("link/one", "1")]), Err(Error::OutsideFolder(_))));
    }
    write(root.path(), "a", &[("one", "1")]).unwrap();
    assert!(outside.exists());
}

#[test]
fn a_check_names_the_stale_files_and_writes_nothing() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("same", "1"), ("changed", "1"), ("gone", "1")]).unwrap();
    let folder = Folder::open(root.path().join("c"), false).unwrap();
    let stale = folder.plan(vec![file("a", "same", "1"), file("a", "changed", "2")]).unwrap();
    let names: Vec<_> = stale.stale().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["changed", ".regloom-files", "gone"]);
    assert_eq!(listing(root.path()), ["changed=1", "gone=1", "same=1"]);
}
