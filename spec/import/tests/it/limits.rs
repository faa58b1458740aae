//! Hostile and damaged input: a refusal that names its limit, and never a panic.

use fastrand::Rng;
use regloom_import::Dialect;

use crate::round_trip::random_init;
use crate::*;

#[test]
fn each_limit_is_named() {
    let doubling = |first: &str, next: fn(usize) -> String| {
        (1..40).map(next).fold(first.to_owned(), |file, line| file + "\n" + &line)
    };
    for (file, limit) in [
        (format!("WriteComm({}1{});", "(".repeat(5_000), ")".repeat(5_000)), "100 levels"),
        ("\n".repeat(2_500_001), "2500000 lines"),
        ("51 ".repeat(700_000), "2 MiB in a line"),
        (format!("MOSI,DC\n{}", "1,0\n".repeat(500_002)), "the capture passes the limit of 500000 steps"),
        (
            format!("struct LCM_setting_table rows[] = {{{{0x2C, 9000, {{{}}}}}}};\n", "1,".repeat(9_000))
                + &format!("void lcd_init(void) {{ {} }}", "push_table(rows, 1);".repeat(3_000)),
            "4000000 values",
        ),
        (format!("WriteComm(1{});", "+1".repeat(5_000)), "100 levels"),
        (format!("void f(void) {}", "{".repeat(5_000)), "100 levels"),
        ("void lcd_init(void) { for (u8 i = 0; i < 300; i++) WriteComm(1); }".to_owned(), "120000 turns"),
        ("void lcd_init(void) { for (u8 i = 0; i < 300; i++) WriteData(1); }".to_owned(), "120000 turns"),
        ("void lcd_init(void) { for (;;) WriteComm(1); }".to_owned(), "never ends"),
        ("void lcd_init(void) { again: goto again; }".to_owned(), "120000 turns"),
        ("#if 1\n".repeat(200) + "WriteComm(1);", "100 levels"),
        (
            doubling("#define M0 WriteComm(1);", |n| format!("#define M{n} M{0} M{0}", n - 1)) + "\nM39",
            "2000000 tokens",
        ),
        (
            doubling("void f0(void) { WriteComm(1); }", |n| {
                format!("void f{n}(void) {{ {} }}", format!("f{}();", n - 1).repeat(9))
            }),
            "4000000 values",
        ),
        (doubling("a0 = b\"\\x11\\x00\"", |n| format!("a{n} = a{0} + a{0}", n - 1)), "2500000 values"),
    ] {
        let error = try_read(&ILI9881C, &file, None).unwrap_err();
        assert!(error.diagnostics[0].message.contains(limit), "{}", error.diagnostics[0].message);
    }
}

#[test]
fn fills_are_left_out_however_many_there_are() {
    let fill = "void fill(void) { WriteComm(0x2C);\nfor (int i = 0; i < 320 * 240; i++) WriteData(0); }\n";
    let file = format!("{fill}void lcd_init(void) {{ {} }}", "fill();".repeat(100));
    check(&ILI9881C, &file, &["2C"; 100].join(", "), "warning not-understood 2");
}

#[test]
fn recursion_ends() {
    check(&ILI9881C, "#define A B\n#define B A\nWriteComm(0x11);\nWriteComm(A);", "11", "error not-understood 4");
    let endless = "void glass_init(void) {\nWriteComm(0x11);\nglass_init();\n}";
    assert_eq!(findings(&read(&ILI9881C, endless)), "error not-understood 3");
    check(&ILI9881C, "void f(int n) { if (n) f(n - 1); WriteComm(n); }\nf(2);", "00, 01, 02", "");
}

#[test]
fn a_value_that_a_loop_wraps_again_and_again_fits_the_stack() {
    for wrap in ["void *q[1] = {F(p)}; p = q;", "void *q[1] = {p = &F(p)};"] {
        let turns = format!("for (int i = 0; i < 9999; i++) {{ {wrap} }}\n").repeat(2);
        let init = read(&ILI9881C, format!("void lcd_init(void) {{ void *p = 0;\n{turns}WriteComm(0x11); }}"));
        assert!(init.table.writes().eq([(0x11, &[][..])]));
    }
}

#[test]
fn damaged_files_never_panic() {
    const PIECES: [&str; 20] = [
        "{",
        "}",
        "(",
        ")",
        "[",
        "]",
        ",",
        ";",
        "\n#if ",
        "\n#define ",
        "\"",
        "'",
        "\\",
        "=",
        "-1",
        "0xFFFFFFFFFF",
        "é",
        "/*",
        "\n",
        "##",
    ];
    let mut rng = Rng::with_seed(3);
    for round in 0..60 {
        let chip: &Chip = [&ILI9881C, &ILI9221][round % 2];
        let init = read(
            chip,
            random_init(&mut rng, chip).lines().take(8).fold("29".to_owned(), |file, line| file + "\n" + line),
        );
        let dialects = Dialect::all().filter(|dialect| dialect.name() != "panel");
        for mut file in dialects.filter_map(|dialect| Some(init.export(chip, dialect).ok()?.bytes)) {
            for _ in 0..4 {
                let at = rng.usize(..=file.len());
                file.splice(at..file.len().min(at + rng.usize(..6)), rng.choice(PIECES).unwrap().bytes());
                let from = rng.choice(Dialect::all().collect::<Vec<_>>()).filter(|_| rng.bool());
                match InitFile::parse("input", &file, chip, from) {
                    Ok(file) => assert!(file.tables.iter().any(|table| !table.steps.is_empty())),
                    Err(report) => assert!(report.error_count() > 0),
                }
            }
        }
    }
}
