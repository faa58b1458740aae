//! `regloom export` and `regloom import`.

use crate::regloom_in;

fn folder_with(file: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("vendor.c"), file).unwrap();
    folder
}

#[test]
fn an_imported_panel_is_an_input_with_the_same_bytes() {
    let folder = folder_with("ILI9881C_SWITCH_PAGE_INSTR(1),\nILI9881C_COMMAND_INSTR(0x53, 0x6B),\n");
    let table_alone = regloom_in(&folder, "export --chip ili9881c vendor.c --to hex");
    assert_eq!(table_alone.stdout, "FF 98 81 01\n53 6B\n");
    assert!(table_alone.stderr.contains("--with-driver"));

    let import = "import --chip ili9881c vendor.c --with-driver --out glass.yaml";
    assert_eq!(regloom_in(&folder, import).status, 0);
    let panel = regloom_in(&folder, "export --chip ili9881c glass.yaml --to hex");
    assert_eq!(panel.stdout, "FF 98 81 01\n53 6B\nFF 98 81 00\n35 00\n11\ndelay 120\n29\n");
    assert!(regloom_in(&folder, import).stderr.contains("already there"));
}

#[test]
fn nothing_is_written_after_an_error() {
    let folder = folder_with("SSD_Single(0x53, VCOM);\nSSD_Single(0x36, 0x00);\n");
    let broken = regloom_in(&folder, "export --chip ili9881c vendor.c --to linux --out panel.c");
    assert!(broken.status == 1 && broken.stderr.contains("vendor.c:1:1"), "{}", broken.stderr);
    assert!(!folder.path().join("panel.c").exists());
    assert_eq!(regloom_in(&folder, "export --chip ili9881c vendor.c --to saleae").status, 2);
    assert!(regloom_in(&folder, "export --chip ili9881c vendor.c --to rokchip").stderr.contains("`rockchip`"));
}

#[test]
fn a_panel_that_cannot_be_read_says_why_and_asks_for_no_chip() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("glass.yaml"),
        "format: 1\npanel: glass\nchip: ili9881c\nsequences:\n\tinit: []\n",
    )
    .unwrap();
    let ran = regloom_in(&folder, "export glass.yaml --to hex");
    assert!(ran.status == 1 && ran.stderr.contains("not tabs"), "{}", ran.stderr);
    std::fs::write(folder.path().join("home.yaml"), "init_sequence:\n  - [0x11]\n").unwrap();
    assert_eq!(regloom_in(&folder, "export home.yaml --to hex").stdout, "11\n");
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let folder = folder_with("SSD_Single(0x36, 0x08);\n");
    let export_through = |link: &str, target: &str| {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
        let ran = regloom_in(&folder, &format!("export --chip ili9881c vendor.c --to hex --out {link}"));
        assert!(ran.status == 0 && folder.path().join(link).is_symlink(), "{}", ran.stderr);
        ran.stdout
    };
    assert_eq!(export_through("screen", "/dev/stdout"), "36 08\n");
    export_through("link.txt", "real.txt");
    assert_eq!(std::fs::read_to_string(folder.path().join("real.txt")).unwrap(), "36 08\n");
}

#[test]
fn an_imported_panel_passes_check_whatever_its_files_are_called() {
    let folder = folder_with("SSD_Single(0x36, 0x08);\n");
    // In C, the sequence of this chip is the `init` of a panel `demo-cold`.
    let chip = "format: 1\nchip: demo\nsequences: {cold_init: {steps: []}}\n";
    std::fs::create_dir(folder.path().join("specs")).unwrap();
    for name in ["demo.yaml", "specs/ili9806h"] {
        std::fs::write(folder.path().join(name), chip).unwrap();
    }
    for (line, out, says) in [
        ("import --chip ili9806h", "ILI9806H.yaml", "panel: ILI9806H-panel\n"),
        ("import --chip demo.yaml", "demo-cold.yaml", "panel: demo-cold-panel\n"),
        ("import --chip demo.yaml", "new/folder/demo.yaml", "panel: demo-panel\n"),
        ("import --chip specs/ili9806h", "specs/glass.yaml", "chip: ./ili9806h\n"),
        ("export --chip demo.yaml --to panel", "exported.yaml", "chip: demo.yaml\n"),
    ] {
        let ran = regloom_in(&folder, &format!("{line} vendor.c --out {out}"));
        assert_eq!(ran.status, 0, "{line}\n{}", ran.stderr);
        let panel = std::fs::read_to_string(folder.path().join(out)).unwrap();
        assert!(panel.replace('\\', "/").contains(says), "{panel}");
        assert_eq!(regloom_in(&folder, &format!("check {out}")).status, 0, "{panel}");
    }
}

#[test]
fn no_panel_is_written_that_does_not_load() {
    // Each byte is a value in YAML, and a panel holds a million.
    let long = format!("EE{}\n", " 01".repeat(1_000)).repeat(1_000);
    for (code, name, cause) in [("36 08\n", "ili9806h", "are both"), (&long, "glass", "passes the limit")] {
        let folder = folder_with(code);
        let ran = regloom_in(&folder, &format!("import --chip ili9806h vendor.c --from hex --panel {name} -o p.yaml"));
        assert!(ran.status == 1 && ran.stderr.contains(cause), "{}", ran.stderr);
        assert!(!folder.path().join("p.yaml").exists());
    }
}

#[test]
fn a_panel_keeps_the_faults_of_its_init_code_and_import_says_so() {
    let folder = folder_with("SSD_Single(0x11, 0x01, 0x02);\n");
    let ran = regloom_in(&folder, "import --chip ili9806h vendor.c");
    assert!(ran.status == 0 && ran.stdout.contains("[11h, 01h, 02h]"), "{}", ran.stdout);
    assert!(ran.stderr.contains("`regloom check` reports them"), "{}", ran.stderr);
}
