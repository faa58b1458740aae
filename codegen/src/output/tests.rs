use std::fs;
use std::path::Path;

use super::{File, Folder, Summary};
use crate::Error;

fn file(owner: &str, path: &str, text: &str) -> File {
    File { path: path.into(), text: text.into(), owner: (owner != "*").then(|| owner.into()) }
}

fn write(root: &Path, owner: &str, files: &[(&str, &str)]) -> Result<Summary, Error> {
    super::recover(root)?;
    let mut folder = Folder::open(root.join("c"), false)?;
    folder.keep_all_but(&[owner.into()]);
    folder.plan(files.iter().map(|(path, text)| file(owner, path, text)).collect())?.apply(root)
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

#[test]
fn a_users_file_is_not_overwritten_but_a_damaged_one_of_ours_is() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1")]).unwrap();
    fs::write(root.path().join("c/one"), "damaged").unwrap();
    fs::write(root.path().join("c/two"), "mine").unwrap();
    let files = [("one", "1"), ("two", "2")];
    assert!(matches!(write(root.path(), "a", &files), Err(Error::ForeignFile(path)) if path.ends_with("two")));
    assert_eq!(listing(root.path()), ["one=damaged", "two=mine"]);
    fs::write(root.path().join("c/two"), File::NOTICE).unwrap();
    write(root.path(), "a", &files).unwrap();
    assert_eq!(listing(root.path()), ["one=1", "two=2"]);
}

#[test]
fn a_failed_write_leaves_the_old_output_whole() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1"), ("two", "2")]).unwrap();
    // The name is legal, but too long to be staged, so the run fails after other files were.
    let long = "n".repeat(250);
    let failed = write(root.path(), "a", &[("one", "new"), ("deep/er/file", "new"), (&long, "new")]);
    assert!(matches!(failed, Err(Error::Io { .. })));
    assert_eq!(listing(root.path()), ["one=1", "two=2"]);
}

/// A folder in which a run was killed, with its journal and what it had staged.
fn killed(journal: &str, steps: &str, staged: &[&str]) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "a", &[("one", "1"), ("old/two", "2")]).unwrap();
    fs::write(root.path().join(journal), steps).unwrap();
    for name in staged {
        fs::write(root.path().join(name), "new").unwrap();
    }
    root
}

const STEPS: &str = "replace\tc/one\ncreate\tc/three\nremove\tc/old/two\n";
const STAGED: [&str; 3] = ["c/.one.regloom-new", "c/.three.regloom-new", "c/old/.two.regloom-new"];

#[test]
fn a_run_that_was_killed_while_staging_is_undone_by_a_run_for_another_chip() {
    let root = killed(".regloom-unfinished-plan", STEPS, &STAGED[..2]);
    write(root.path(), "b", &[("other", "3")]).unwrap();
    assert_eq!(listing(root.path()), ["old/two=2", "one=1", "other=3"]);
    assert_eq!(super::unfinished(root.path()), None);
}

#[test]
fn a_run_that_was_killed_while_replacing_is_finished_with_files_that_look_new() {
    let root = killed(".regloom-unfinished-update", STEPS, &STAGED);
    let staged = fs::File::options().write(true).open(root.path().join(STAGED[0])).unwrap();
    staged.set_modified(std::time::UNIX_EPOCH).unwrap();
    write(root.path(), "b", &[("other", "3")]).unwrap();
    assert_eq!(listing(root.path()), ["one=new", "other=3", "three=new"]);
    assert!(fs::metadata(root.path().join("c/one")).unwrap().modified().unwrap() > std::time::UNIX_EPOCH);
    assert_eq!(super::unfinished(root.path()), None);
}

#[test]
fn what_the_user_made_since_the_kill_is_kept() {
    // The killed run had already removed `old/two`.
    let root = killed(".regloom-unfinished-update", "remove\tc/old/two\ncreate\tc/three\n", &STAGED[1..2]);
    for name in ["c/old/two", "c/three"] {
        fs::write(root.path().join(name), "mine").unwrap();
    }
    assert!(matches!(super::recover(root.path()), Err(Error::ForeignFile(path)) if path.ends_with("three")));
    fs::rename(root.path().join("c/three"), root.path().join("c/moved")).unwrap();
    super::recover(root.path()).unwrap();
    assert_eq!(listing(root.path()), ["moved=mine", "old/two=mine", "one=1", "three=new"]);
}

#[test]
fn a_journal_reaches_only_into_the_folders_of_languages() {
    let steps = "remove\tnotes\nremove\tc/../notes\nreplace\tnotes\n";
    let root = killed(".regloom-unfinished-update", steps, &["notes", ".notes.regloom-new"]);
    super::recover(root.path()).unwrap();
    assert!(root.path().join("notes").exists() && root.path().join(".notes.regloom-new").exists());
}

#[test]
fn a_staged_file_without_a_journal_is_no_obstacle() {
    let root = killed("notes", "", &STAGED[..1]);
    write(root.path(), "a", &[("one", "2")]).unwrap();
    assert_eq!(listing(root.path()), ["one=2"]);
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
    let stale = folder.plan(vec![file("a", "same", "1"), file("a", "changed", "2")]).unwrap().stale();
    let names: Vec<_> = stale.iter().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["changed", ".regloom-files", "gone"]);
    assert_eq!(listing(root.path()), ["changed=1", "gone=1", "same=1"]);
}
