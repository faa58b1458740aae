//! Compares what is read from Linux's panel drivers with what they send when gcc compiles them.
//!
//! Each driver is built against the kernel's own headers and DSI helpers, and runs on `linux/board.c`.

use std::collections::BTreeSet;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regloom_import::{InitFile, Op};
use regloom_spec::{Chip, Severity};

/// Compare the reading of Linux 6.12's DSI and SPI panel drivers with the compiled drivers
#[derive(clap::Args)]
pub struct Args {
    /// A folder outside the repository for Debian's packages and what is built from them
    folder: PathBuf,
    /// Only the drivers whose file names have this in them, showing where each panel first differs
    #[arg(long)]
    only: Option<String>,
}

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PANELS: &str = "drivers/gpu/drm/panel";
const DSI_HELPERS: &str = "drivers/gpu/drm/drm_mipi_dsi.c";
const LEAST_PERCENT_EXACT: usize = 95;

/// The board's functions that stand in for several of the kernel's. The rest of those are `nothing`.
const STAND_INS: [(&str, &str); 5] = [
    ("yes", "__list_add_valid_or_report regulator_is_supported_voltage"),
    (
        "something",
        "devm_regulator_get devm_regulator_get_optional __devm_regmap_init __devm_regmap_init_spi of_graph_get_remote_node of_graph_get_remote_port of_graph_get_remote_port_parent of_graph_get_next_endpoint",
    ),
    ("find_host", "of_find_mipi_dsi_host_by_node drm_of_get_dsi_bus"),
    ("find_device", "of_find_mipi_dsi_device_by_node mipi_dsi_device_register_full devm_mipi_dsi_device_register_full"),
    ("missing", "device_property_read_u32_array of_property_read_string"),
];

pub fn run(args: Args) -> Result<()> {
    let folder = std::path::absolute(&args.folder)?;
    fetch(&folder)?;
    fs::create_dir_all(folder.join("built"))?;
    fs::copy("xtask/src/linux/board.c", folder.join("board.c"))?;
    _ = fs::remove_file(folder.join("built/board.o"));
    let shared =
        [compile(&folder, &folder.join("board.c"), false)?, compile(&folder, &folder.join(DSI_HELPERS), false)?];
    let chip = Chip::load("mipi-dcs")?;
    let (mut exact, mut reported, mut silent, mut unrun) = (0, 0, 0, 0);
    for driver in drivers(&folder, args.only.as_deref())? {
        let program = link(&compile(&folder, &driver, true)?, &shared)?;
        let file = InitFile::load(&driver, &chip, None);
        for index in 0.. {
            let mut output = Command::new(&program).arg(index.to_string()).output()?;
            if !output.status.success() {
                output = Command::new(&program).args([&index.to_string(), "length"]).output()?;
            }
            let text = String::from_utf8(output.stdout)?;
            let Some((panel, log)) = text.split_once('\n') else {
                output.status.success().then_some(()).ok_or(format!("{} crashes on the board", driver.display()))?;
                break;
            };
            let sent = with_waits_joined(steps(log));
            let read = file.clone().ok().and_then(|file| file.choose(Some(panel), &chip).ok()).map(|init| init.table);
            let ops: Vec<Op> =
                read.iter().flat_map(|it| it.before.iter().chain(&it.steps)).map(|it| it.op.clone()).collect();
            let ops = with_waits_joined(ops);
            let is_silent = read.as_ref().is_some_and(|it| it.findings.iter().all(|it| it.severity == Severity::Note));
            let (count, verdict) = match () {
                _ if !sent.iter().chain(&ops).any(|op| matches!(op, Op::Write { .. })) => continue,
                _ if !output.status.success() => (&mut unrun, "fails on the board"),
                _ if are_same(&sent, &ops) => (&mut exact, ""),
                _ if is_silent => (&mut silent, "WRONG IN SILENCE"),
                _ => (&mut reported, "differs, with a warning or a refusal"),
            };
            *count += 1;
            if !verdict.is_empty() {
                println!("{} {panel}: {verdict}", driver.file_name().unwrap_or_default().display());
                let (sent, ops) = (without_levels(&sent), without_levels(&ops));
                let at = sent.iter().zip(&ops).take_while(|(sent, read)| sent == read).count();
                println!("    step {at}: sent {:02X?}, read {:02X?}", sent.get(at), ops.get(at));
            }
        }
    }
    let all = exact + reported + silent;
    println!(
        "{all} panels: {exact} exact, {reported} differ and say so, {silent} wrong in silence; {unrun} more did not run"
    );
    match silent > 0 || exact * 100 < all * LEAST_PERCENT_EXACT {
        true => Err(format!("at least {LEAST_PERCENT_EXACT}% must be exact, and none wrong in silence").into()),
        false => Ok(()),
    }
}

fn output(command: &mut Command) -> Result<String> {
    let output =
        command.output().map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout)?),
        false => Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}

/// Downloads the source and the headers, and unpacks what is needed, unless that is there.
fn fetch(folder: &Path) -> Result<()> {
    let script = format!(
        "set -e
        if [ ! -d {PANELS} ]; then
            apt-get download linux-source-6.12
            dpkg-deb --fsys-tarfile linux-source-6.12_*.deb | tar -xO --wildcards '*.tar.xz' |
                tar -xJ --strip-components=1 --wildcards '*/{PANELS}/*' '*/{DSI_HELPERS}'
        fi
        if [ ! -d usr/src ]; then
            headers=$(apt-cache depends linux-headers-6.12-amd64 | grep -o 'linux-headers-6.12[.].*-amd64')
            apt-get download $headers ${{headers%-amd64}}-common
            for package in linux-headers-*.deb; do dpkg-deb -x $package .; done
        fi"
    );
    fs::create_dir_all(folder)?;
    output(Command::new("sh").args(["-c", &script]).current_dir(folder)).map(drop)
}

fn drivers(folder: &Path, only: Option<&str>) -> Result<BTreeSet<PathBuf>> {
    let mut found = BTreeSet::new();
    for entry in fs::read_dir(folder.join(PANELS))? {
        let (name, path) = entry.map(|entry| (entry.file_name().display().to_string(), entry.path()))?;
        let text = if name.ends_with(".c") && name.contains(only.unwrap_or("")) {
            fs::read_to_string(&path)?
        } else {
            continue;
        };
        found.extend((text.contains("struct mipi_dsi_driver") || text.contains("struct spi_driver")).then_some(path));
    }
    Ok(found)
}

/// Compiles a file as the kernel would, unless its object is there.
fn compile(folder: &Path, source: &Path, is_module: bool) -> Result<PathBuf> {
    let object = folder.join("built").join(source.file_name().unwrap_or_default()).with_extension("o");
    if object.exists() {
        return Ok(object);
    }
    let mut gcc = Command::new("gcc");
    for headers in fs::read_dir(folder.join("usr/src"))? {
        let headers = headers?.path();
        for base in ["arch/x86/include", "arch/x86/include/generated", "include", "include/generated"] {
            gcc.arg("-I").arg(headers.join(base)).arg("-idirafter").arg(headers.join(base).join("uapi"));
        }
    }
    gcc.args(
        "-nostdinc -std=gnu11 -O1 -w -c -fno-pie -fno-stack-protector -funsigned-char -fno-strict-aliasing".split(' '),
    );
    gcc.args([
        "-D__KERNEL__",
        "-DKBUILD_MODNAME=\"panel\"",
        "-DKBUILD_BASENAME=\"panel\"",
        "-DKBUILD_MODFILE=\"panel\"",
    ]);
    gcc.args("-D__KBUILD_MODNAME=panel -D__NO_FORTIFY -DCC_USING_FENTRY -DCONFIG_OF=1 -DCONFIG_DRM_MIPI_DSI=1 -DCONFIG_DRM_PANEL=1".split(' '));
    gcc.args("-include linux/compiler-version.h -include linux/kconfig.h -include linux/compiler_types.h".split(' '));
    output(gcc.args(is_module.then_some("-DMODULE")).arg(source).arg("-o").arg(&object))?;
    Ok(object)
}

fn link(object: &Path, shared: &[PathBuf]) -> Result<PathBuf> {
    const LIBC: &str = "printf fflush puts putchar atoi calloc memcpy memset memmove memcmp strcmp strncmp strlen strcpy strstr strchr";
    let symbols = |flag: &str| -> Result<BTreeSet<String>> {
        let listing = output(Command::new("nm").args([flag, "--just-symbols"]).arg(object).args(shared))?;
        Ok(listing.lines().filter(|line| !line.is_empty() && !line.ends_with(':')).map(str::to_owned).collect())
    };
    let (program, mut gcc) = (object.with_extension(""), Command::new("gcc"));
    let stand_ins = || STAND_INS.iter().flat_map(|(board, names)| names.split(' ').map(move |name| (name, *board)));
    gcc.args(stand_ins().map(|(name, board)| format!("-Wl,--defsym={name}={board}")));
    let (used, defined) = (symbols("--undefined-only")?, symbols("--defined-only")?);
    let is_missing = |name: &&String| !LIBC.split(' ').chain(stand_ins().map(|it| it.0)).any(|known| known == *name);
    gcc.args(used.difference(&defined).filter(is_missing).map(|name| format!("-Wl,--defsym={name}=nothing")));
    output(gcc.args(["-no-pie", "-w"]).arg(object).args(shared).arg("-o").arg(&program))?;
    Ok(program)
}

/// The board's log as steps. SPI words say what they are by a ninth bit or a start byte, or else are one write.
fn steps(log: &str) -> Vec<Op> {
    let mut ops = Vec::new();
    let write = |address: u64, data: &[u64]| Op::Write {
        address: address as u16,
        data: data.iter().map(|byte| *byte as u8).collect(),
    };
    let add = |ops: &mut Vec<Op>, bytes: &[u64]| {
        if let Some(Op::Write { data, .. }) = ops.iter_mut().rfind(|op| matches!(op, Op::Write { .. })) {
            data.extend(bytes.iter().map(|byte| *byte as u8));
        }
    };
    for line in log.lines() {
        let numbers: Vec<u64> = line.split(' ').skip(1).filter_map(|word| u64::from_str_radix(word, 16).ok()).collect();
        match (line.split(' ').next(), &numbers[..]) {
            (Some("wait"), [us]) if *us > 0 => ops.push(Op::Delay { us: *us }),
            (Some("reset"), [level]) => ops.push(Op::ResetPin { high: *level == 1 }),
            (Some("nine"), words) => words.as_chunks().0.iter().for_each(|[byte, is_data]| match is_data & 1 {
                0 => ops.push(write(*byte, &[])),
                _ => add(&mut ops, &[*byte]),
            }),
            (Some("bytes"), [0x70 | 0x74, index] | [0x70 | 0x74, 0, index]) => ops.push(write(*index, &[])),
            (Some("bytes"), [0x72 | 0x76, data @ ..]) => add(&mut ops, data),
            (Some("write" | "bytes"), [address, data @ ..]) => ops.push(write(*address, data)),
            _ => {}
        }
    }
    ops
}

/// The kernel splits a long busy wait into short ones.
fn with_waits_joined(mut ops: Vec<Op>) -> Vec<Op> {
    ops.dedup_by(|next, first| match (next, first) {
        (Op::Delay { us: more }, Op::Delay { us }) => {
            *us += *more;
            true
        }
        _ => false,
    });
    ops
}

fn without_levels(ops: &[Op]) -> Vec<Op> {
    ops.iter().map(|op| if let Op::ResetPin { .. } = op { Op::ResetPin { high: true } } else { op.clone() }).collect()
}

/// Whether two lists have the same steps. The board does not know which level of the reset pin is which.
fn are_same(sent: &[Op], read: &[Op]) -> bool {
    let inverted = |op: &Op| if let Op::ResetPin { high } = op { Op::ResetPin { high: !high } } else { op.clone() };
    sent == read || sent.iter().map(inverted).eq(read.iter().cloned())
}
