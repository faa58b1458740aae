//! The library, on files that are only in memory, against the command on the same files.

use std::fs;
use std::path::{Path, PathBuf};

use regloom::{Format, InitCode, LintOptions, Memory, Mode, ModeForm, Outcome, Part, Runtime, Verdict};

use crate::regloom_in;

const VIDEO: &str = "video: {hz: 60, horizontal: {sync: 2, back_porch: 3, front_porch: 4},
  vertical: {sync: 1, back_porch: 1, front_porch: 1}}";

fn files() -> [(&'static str, String); 9] {
    [
        ("specs/base.yaml", "format: 1\nchip: base\ncommands: {MODE: {address: 36h, layout: '0000 M[3:0]'}}".into()),
        ("specs/chip.yaml", "format: 1\nchip: demo\nbase: base.yaml\ninclude: more/commands.yaml".into()),
        ("specs/more/commands.yaml", "commands: {MODE: {like: base}, ON: {address: 29h}}".into()),
        (
            "panels/p.yaml",
            format!("format: 1\npanel: p\nchip: ../specs/chip.yaml\nsize: 8x4\ninit: [write: ON]\n{VIDEO}"),
        ),
        ("src/init.c", "#include \"a.h\"\nvoid init(void) { mipi_dsi_dcs_write_seq(dsi, MODE, 0x08); }\n".into()),
        ("src/a.h", "#include \"b.h\"\n".into()),
        ("src/b.h", "#define MODE 0x36\n".into()),
        ("faulty.txt", "36 01 02\n".into()),
        ("broken.yaml", "format: 1\nchip: demo\ninclude: panels/p.yaml\n".into()),
    ]
}

fn memory() -> Memory {
    files().into_iter().fold(Memory::default(), |memory, (path, text)| memory.with(path, text))
}

fn on_disk() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files() {
        fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        fs::write(folder.path().join(path), text).unwrap();
    }
    folder
}

fn init(file: &str) -> InitCode {
    let mut input = InitCode::new(file);
    input.chip = Some("specs/chip.yaml".into());
    input
}

fn messages(outcome: &Outcome) -> String {
    outcome.messages().map(|message| message.render(false)).collect()
}

#[test]
fn includes_bases_and_headers_come_from_the_provider() {
    let outcome = regloom::export(&memory(), &init("src/init.c"), "hex".parse().unwrap(), None);
    assert_eq!((outcome.verdict, outcome.output()), (Verdict::Fine, b"36 08\n".into()), "{}", messages(&outcome));
    for path in ["specs/chip.yaml", "specs/base.yaml", "specs/more/commands.yaml", "src/init.c", "src/b.h"] {
        assert!(outcome.inputs.contains(&path.into()), "{path}");
    }
    assert!(Path::new("../../spec/panels/jd9365d-800x1280.yaml").exists());
    assert_eq!(regloom::dump(&memory(), "../../spec/panels/jd9365d-800x1280.yaml".as_ref()).verdict, Verdict::Errors);
}

#[test]
fn the_library_and_the_command_agree() {
    let (files, folder, all) = (&memory(), on_disk(), &LintOptions::default());
    let (code, faulty, panel) = (&init("src/init.c"), &init("faulty.txt"), Path::new("panels/p.yaml"));
    let specs = ["specs/chip.yaml", "broken.yaml", "panels/p.yaml"].map(PathBuf::from);
    let clocks = ModeForm::Clocks(Format::Text);
    for (line, status, outcome) in [
        ("chips", 0, regloom::chips()),
        ("new", 0, regloom::new(None)),
        ("schema", 0, regloom::schema()),
        ("dump panels/p.yaml", 0, regloom::dump(files, panel)),
        ("check specs/chip.yaml broken.yaml panels/p.yaml", 1, regloom::check(files, &specs, all)),
        ("decode CHIP src/init.c --json", 0, regloom::decode(files, code, Format::Json)),
        ("decode panels/p.yaml", 0, regloom::decode(files, &InitCode::new(panel), Format::Text)),
        ("decode faulty.txt", 0, regloom::decode(files, &InitCode::new("faulty.txt"), Format::Text)),
        ("lint CHIP faulty.txt", 1, regloom::lint(files, faulty, all, Format::Text)),
        (
            "diff CHIP src/init.c faulty.txt",
            0,
            regloom::diff(files, &[code.clone(), faulty.clone()], false, Format::Text),
        ),
        ("export CHIP src/init.c --to linux", 0, regloom::export(files, code, "linux".parse().unwrap(), None)),
        ("import CHIP faulty.txt", 0, regloom::import(files, faulty, None, None)),
        ("sim CHIP faulty.txt", 1, regloom::sim(files, faulty, all, None, Format::Text)),
        ("sim panels/p.yaml --json", 0, regloom::sim_sequences(files, panel, (&[], &[]), all, None, Format::Json)),
        ("timing panels/p.yaml", 0, regloom::timing(files, Some(panel), None, &Mode::default(), clocks)),
    ] {
        let ran = regloom_in(&folder, &line.replace("CHIP", "--chip specs/chip.yaml"));
        assert_eq!((outcome.verdict as i32, ran.status), (status, status), "{line}\n{}", ran.stderr);
        assert_eq!(
            (String::from_utf8(outcome.output()).unwrap(), messages(&outcome)),
            (ran.stdout, ran.stderr),
            "{line}"
        );
    }
}

#[test]
fn files_to_write_are_values() {
    let outcome = regloom::generate(&memory(), &["panels/p.yaml".into()], "out".as_ref(), &[], Runtime::default());
    let [Part::Folder(generation)] = &outcome.parts[..] else { panic!("{}", messages(&outcome)) };
    let (generated, folder) = (generation.generator().files().unwrap(), on_disk());
    assert_eq!(regloom_in(&folder, "gen panels/p.yaml --out out").status, 0);
    assert!(generated.iter().any(|file| file.path() == "c/p.h"));
    for file in generated {
        assert!(
            fs::read_to_string(folder.path().join("out").join(file.path())).unwrap() == file.text(),
            "{}",
            file.path()
        );
    }

    let outcome = regloom::import(&memory(), &init("src/init.c"), None, Some("a/b/glass.yaml".as_ref()));
    let [Part::File(path, bytes, _)] = &outcome.parts[..] else { panic!("{}", messages(&outcome)) };
    let checked =
        regloom::check(&memory().with(path, bytes.clone()), std::slice::from_ref(path), &LintOptions::default());
    assert_eq!(checked.output(), b"a/b/glass.yaml: ok\n", "{}", messages(&checked));
}
