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
const CALLS: &str = "write mkdir mkdirat rename renameat renameat2 unlink unlinkat rmdir fchmod fdatasync";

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
fn states_after_kills(before: &Files, arguments: &str) -> BTreeMap<Files, String> {
    let made = traced(&folder_of(before), &["--output=/dev/stdout"], arguments);
    let trace = String::from_utf8_lossy(&made.stdout);
    assert!(made.status.success(), "{arguments}: {}", String::from_utf8_lossy(&made.stderr));
    let mut states = BTreeMap::new();
    for call in CALLS.split(' ') {
        let calls = trace.lines().filter_map(|line| line.strip_prefix(call)?.strip_prefix('('));
        let is_printing = |rest: &str| call == "write" && (rest.starts_with("1,") || rest.starts_with("2,"));
        for (_, count) in calls.zip(1..).filter(|(rest, _)| !is_printing(rest)) {
            let (folder, kill) = (folder_of(before), format!("--inject={call}:signal=KILL:when={count}"));
            let killed = traced(&folder, &[&kill], arguments);
            assert_eq!(killed.status.signal(), Some(9), "{arguments} {kill}");
            // A temporary name holds a process's number, which is not part of the state.
            let steady = |((path, bytes), index): ((PathBuf, _), usize)| match path.extension() {
                Some(end) if end == "unfinished" => {
                    (path.with_file_name(format!(".regloom-{index}.unfinished")), bytes)
                }
                _ => (path, bytes),
            };
            states
                .entry(files(folder.path()).into_iter().zip(0..).map(steady).collect())
                .or_insert(format!("{arguments} {kill}"));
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

/// Asserts that every file but a manifest is either as it was or as it will be.
#[track_caller]
fn assert_whole(state: &Files, before: &Files, after: &Files, place: &str) {
    for path in before.keys().chain(after.keys()).filter(|path| !path.ends_with(".regloom-files")) {
        assert!([before.get(path), after.get(path)].contains(&state.get(path)), "{} after {place}", path.display());
    }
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
    let old = before[Path::new("out/c/demo.h")].clone();
    before.extend([("out/c/old/gone.h".into(), old), ("out/c/notes".into(), b"mine".into())]);
    let after = after_run(&before, NEW);
    assert!(!after.keys().any(|path| path.starts_with("out/c/old")) && after[Path::new("out/c/notes")] == b"mine");

    let states = states_after_kills(&before, NEW);
    for (state, place) in states.iter().filter(|(state, _)| ![&before, &after].contains(state)) {
        assert_whole(state, &before, &after, place);
        let folder = folder_of(state);
        let check = regloom_in(&folder, &format!("{NEW} --check"));
        assert!(check.status == 1 && check.stdout.contains("stale"), "{place}: {}", check.stderr);
        assert!(after_run(state, NEW) == after, "{place}");
        // What the killed run wrote is not taken for the user's by a run that wants something else there.
        assert!(after_run(&after_run(state, OLD), NEW) == after, "{place}");
    }

    // A run that is killed while it mends another's is no worse.
    let header = Path::new("out/c/demo.h");
    let half_done = states.keys().filter(|state| state[header] == after[header]).max_by_key(|state| state.len());
    for (state, place) in states_after_kills(half_done.unwrap(), OLD) {
        assert!(after_run(&state, NEW) == after, "twice: {place}");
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
        for (state, place) in states_after_kills(&before, arguments) {
            assert_whole(&state, &before, &after, &place);
            assert!(state == after || after_run(&state, arguments) == after, "{place}");
        }
    }
}
