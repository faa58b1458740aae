//! strace kills `regloom` before each system call that changes the disk, in turn.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

use crate::failed_writes::{SAVING, files, project};
use crate::regloom_in;

type Files = BTreeMap<PathBuf, Vec<u8>>;

/// Not `openat`, which mostly reads: a kill before the `write` that follows finds the file made and empty.
const CALLS: &str = "write mkdir mkdirat rename renameat renameat2 linkat unlink unlinkat rmdir fchmod fdatasync";

/// What a file system without nameless files does, to a run that tries to use one.
const NO_LINKS: &str = "--inject=linkat:error=EPERM";

fn traced(folder: &TempDir, options: &[&str], arguments: &str) -> Output {
    let mut strace = Command::new("strace");
    strace.current_dir(folder).args(["--output=/dev/null"]).args(options);
    strace.arg(env!("CARGO_BIN_EXE_regloom")).args(arguments.split(' ')).output().unwrap()
}

fn folder_of(files: &Files) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (path, bytes) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        if !path.ends_with(".empty") {
            fs::write(path, bytes).unwrap();
        }
    }
    folder
}

/// Each different state that a kill leaves, with the first place that gave it.
fn states_after_kills(before: &Files, options: &[&str], arguments: &str) -> BTreeMap<Files, String> {
    let made = traced(&folder_of(before), &[options, &["--output=/dev/stdout"]].concat(), arguments);
    let trace = String::from_utf8_lossy(&made.stdout);
    assert!(made.status.success(), "{arguments}: {}", String::from_utf8_lossy(&made.stderr));
    let mut states = BTreeMap::new();
    for call in CALLS.split(' ').filter(|call| !options.iter().any(|option| option.contains(call))) {
        let calls = trace.lines().filter_map(|line| line.strip_prefix(call)?.strip_prefix('('));
        let is_printing = |rest: &str| call == "write" && (rest.starts_with("1,") || rest.starts_with("2,"));
        for (_, count) in calls.zip(1..).filter(|(rest, _)| !is_printing(rest)) {
            let (folder, kill) = (folder_of(before), format!("--inject={call}:signal=KILL:when={count}"));
            let killed = traced(&folder, &[options, &[&kill]].concat(), arguments);
            assert_eq!(killed.status.signal(), Some(9), "{arguments} {kill}");
            states.entry(files(folder.path())).or_insert(format!("{arguments} {kill}"));
        }
    }
    assert!(!states.is_empty(), "{trace}");
    states
}

fn after_run(before: &Files, arguments: &str) -> Files {
    let folder = folder_of(before);
    let ran = regloom_in(&folder, arguments);
    assert_eq!(ran.status, 0, "{arguments}: {}", ran.stderr);
    files(folder.path())
}

/// Asserts that every file is whole, and either as it was or as it will be. Returns the temporary ones.
#[track_caller]
fn litter<'a>(state: &'a Files, before: &Files, after: &Files, place: &str) -> Vec<&'a Path> {
    for path in before.keys().chain(after.keys()) {
        assert!([before.get(path), after.get(path)].contains(&state.get(path)), "{} after {place}", path.display());
    }
    let is_known = |path: &&PathBuf| before.contains_key(*path) || after.contains_key(*path);
    state.keys().filter(|path| !is_known(path)).map(PathBuf::as_path).collect()
}

#[test]
fn the_run_after_a_killed_gen_finishes_the_job() {
    const OLD: &str = "gen chip.yaml --out out --only c";
    const NEW: &str = "gen new.yaml --out out --only c,rust --runtime file:///regloom";
    if regloom_tests::tool("strace").is_none() {
        return;
    }
    // The run replaces a header, removes a file with its folder, and makes a folder, all beside a file of the user's.
    let spec = |name: &str| format!("format: 1\nchip: demo\ncommands: {{{name}: {{address: 11h}}}}\n").into_bytes();
    let mut before = Files::from([("chip.yaml".into(), spec("SLPOUT")), ("new.yaml".into(), spec("WAKE"))]);
    before = after_run(&before, OLD);
    before.get_mut(Path::new("out/c/.regloom-files")).unwrap().extend(b"demo\told/gone.h\n");
    before.extend([("out/c/old/gone.h".into(), b"old".into()), ("out/c/notes".into(), b"mine".into())]);
    let after = after_run(&before, NEW);
    assert!(!after.keys().any(|path| path.starts_with("out/c/old")) && after[Path::new("out/c/notes")] == b"mine");

    let states = states_after_kills(&before, &[], NEW);
    for (state, place) in states.iter().filter(|(state, _)| ![&before, &after].contains(state)) {
        litter(state, &before, &after, place);
        let in_crate = |files: &Files| files.keys().filter(|path| path.starts_with("out/rust")).count();
        assert!([0, in_crate(&after)].contains(&in_crate(state)), "a new folder is partly there after {place}");

        let folder = folder_of(state);
        let check = regloom_in(&folder, &format!("{NEW} --check"));
        assert!(check.status == 1 && check.stdout.contains(".regloom-unfinished"), "{place}: {}", check.stderr);
        assert!(after_run(state, NEW) == after, "{place}");
    }

    // A run that is killed while it finishes another's job is no worse.
    let journal = Path::new("out/.regloom-unfinished-update");
    let (committed, _) =
        states.iter().filter(|(state, _)| state.contains_key(journal)).max_by_key(|(state, _)| state.len()).unwrap();
    for (state, place) in
        states_after_kills(committed, &[], NEW).iter().filter(|(state, _)| !states.contains_key(*state))
    {
        litter(state, &before, &after, place);
        assert!(after_run(state, NEW) == after, "twice: {place}");
    }
}

#[test]
fn a_killed_save_leaves_the_old_file_or_the_new() {
    if regloom_tests::tool("strace").is_none() {
        return;
    }
    let before = files(project().path());
    for arguments in SAVING.into_iter().filter(|arguments| !arguments.starts_with("gen")) {
        let after = after_run(&before, arguments);
        for options in [&[][..], &[NO_LINKS]] {
            for (state, place) in states_after_kills(&before, options, arguments) {
                if litter(&state, &before, &after, &place).is_empty() {
                    continue;
                }
                // Only the step from a temporary name to the old file's cannot be made in one.
                assert!(options == [NO_LINKS] || arguments.ends_with("old.txt") && place.contains("rename"), "{place}");
                assert!(after_run(&state, arguments) == after, "{place}");
            }
        }
    }
}

#[test]
fn a_file_that_another_run_is_writing_is_not_swept_away() {
    let folder = project();
    let path = folder.path().join(".regloom-abc123.unfinished");
    let file = fs::File::create(&path).unwrap();
    file.lock().unwrap();
    assert_eq!(regloom_in(&folder, "new one").status, 0);
    assert!(path.exists());
    file.unlock().unwrap();
    assert_eq!(regloom_in(&folder, "new two").status, 0);
    assert!(!path.exists());
}
