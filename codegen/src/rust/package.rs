//! What makes generated source a package: its manifest, and a runtime to depend on.

use std::convert::Infallible;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::str::FromStr;

use regloom_spec::model::{About, Chip, Panel};

use crate::language::Job;
use crate::names::{file_stem, rust as names};
use crate::{Error, File};

const RUNTIME: &str = "regloom-runtime";
const VERSION: &str = env!("CARGO_PKG_VERSION");
const LICENCE: &str = env!("CARGO_PKG_LICENSE");

/// Where generated crates find `regloom-runtime`.
///
/// All the crates of one program must use the same copy. So one that uses `regloom-sim` points at the runtime that
/// comes with that.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Runtime {
    /// A copy of it is written beside them.
    #[default]
    Embedded,
    /// The folder of its manifest. A relative path starts at the current folder, and stays relative.
    Path(PathBuf),
    /// The URL of a git repository, which may end in `?branch=`, `?tag=` or `?rev=` and a name.
    Git(String),
    /// Each chip's crate holds the part of it that the chip uses, and the chip's panels, so that it can be published.
    /// Its `Cargo.toml` and `src/driver.rs` are written once, and are then its author's.
    Standalone,
}

/// A URL is a git repository, and anything else a path.
impl FromStr for Runtime {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(if text.contains("://") { Self::Git(text.into()) } else { Self::Path(text.into()) })
    }
}

/// `sources` has the name and text of each file in `src`.
pub(super) fn chip_files(job: &Job<'_>, chip: &Chip, sources: Vec<(String, String)>) -> Result<Vec<File>, Error> {
    let manifest = manifest(&chip.about, "commands", RUNTIME, &runtime_place(job, &folder(&chip.about))?);
    Ok(package(&chip.about, manifest, sources))
}

pub(super) fn panel_files(panel: &Panel, source: String) -> Vec<File> {
    let (about, place) = (&panel.about, format!("path = \"../{}\"", folder(&panel.chip.about)));
    let manifest = manifest(about, "sequences and video mode", &names::package(panel.chip.name()), &place);
    package(about, manifest, vec![("lib.rs".into(), source)])
}

fn package(about: &About, manifest: String, sources: Vec<(String, String)>) -> Vec<File> {
    let folder = folder(about);
    let sources = sources.into_iter().map(|(name, text)| File::new(about, format!("{folder}/src/{name}"), text));
    [File::new(about, format!("{folder}/Cargo.toml"), manifest)].into_iter().chain(sources).collect()
}

/// It has no `[workspace]` and inherits nothing, so that its crate can be a path dependency of any project.
fn manifest(about: &About, contents: &str, dependency: &str, place: &str) -> String {
    let head = manifest_head(File::NOTICE, &names::package(&about.name));
    let description = string(&format!("The {contents} of {}.", about.name));
    format!(
        r#"{head}description = {description}

[lib]
test = false
doctest = false
bench = false

[features]
debug = ["{dependency}/debug"]
defmt = ["{dependency}/defmt"]
embedded-graphics = ["{dependency}/embedded-graphics"]

[dependencies]
{dependency} = {{ {place}, version = "{VERSION}" }}
"#
    )
}

/// How the manifest in `folder` finds the runtime.
fn runtime_place(job: &Job<'_>, folder: &str) -> Result<String, Error> {
    Ok(match job.runtime {
        Runtime::Embedded | Runtime::Standalone => format!("path = \"../{RUNTIME}\""),
        Runtime::Path(path) => {
            let from = job.folder.map(|rust| rust.join(folder));
            format!("path = {}", string(&path_from(from.as_deref(), path)?))
        }
        Runtime::Git(url) => match url.rsplit_once('?').and_then(|(url, query)| Some((url, query.split_once('=')?))) {
            Some((url, (key @ ("branch" | "tag" | "rev"), name))) => {
                format!("git = {}, {key} = {}", string(url), string(name))
            }
            _ => format!("git = {}", string(url)),
        },
    })
}

/// The runtime's own package, unless the crates find it elsewhere.
pub(super) fn runtime_files(job: &Job<'_>) -> Vec<File> {
    if *job.runtime != Runtime::Embedded || job.chips.is_empty() {
        return Vec::new();
    }
    let file = |&(path, text): &(&str, &str)| {
        let text = text.replace("\r\n", "\n");
        let text = match path.rsplit_once('.') {
            Some((_, "toml")) => runtime_manifest(),
            Some((_, "rs")) => format!("// {}\n{text}", File::NOTICE),
            Some(_) => format!("<!-- {} -->\n{text}", File::NOTICE),
            None => licence(),
        };
        File::shared(format!("{RUNTIME}/{path}"), text)
    };
    // The copy becomes a member of the user's workspace, whose style it need not follow.
    let unformatted = format!("# {}\ndisable_all_formatting = true\n", File::NOTICE);
    regloom_runtime::SOURCE
        .iter()
        .map(file)
        .chain([File::shared(format!("{RUNTIME}/rustfmt.toml"), unformatted)])
        .collect()
}

/// The copy has no build script, and so no feature `source`.
fn runtime_manifest() -> String {
    let mut manifest = manifest_head(File::NOTICE, RUNTIME);
    manifest += &format!("license = {}\n\n[lib]\ntest = false\ndoctest = false\n", string(LICENCE));
    manifest +=
        "\n[lints.rust]\nunexpected_cfgs = { level = \"warn\", check-cfg = ['cfg(feature, values(\"source\"))'] }\n";
    // A later clippy must not fail a user's build over code that is not theirs.
    manifest + "\n[lints.clippy]\nall = \"allow\"\n" + &features_and_dependencies()
}

/// Those of the runtime's own manifest.
pub(super) fn features_and_dependencies() -> String {
    let (mut tables, mut is_kept) = (String::new(), false);
    let lines = runtime_file("Cargo.toml").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#') && *line != "source = []") {
        if line.starts_with('[') {
            is_kept = line == "[features]" || line.starts_with("[dependencies");
            tables += if is_kept { "\n" } else { "" };
        }
        if is_kept {
            tables.extend([line, "\n"]);
        }
    }
    tables
}

/// What goes with each copy of the runtime.
pub(super) fn licence() -> String {
    let text = runtime_file("LICENSE-MIT").replace("\r\n", "\n");
    format!("{}\n\nThis folder holds a copy of {RUNTIME}, whose licence is {LICENCE}.\n\n{text}", File::NOTICE)
}

fn runtime_file(name: &str) -> &'static str {
    regloom_runtime::SOURCE.iter().find(|(path, _)| *path == name).map_or("", |(_, text)| text)
}

pub(super) fn manifest_head(notice: &str, name: &str) -> String {
    let rust = env!("CARGO_PKG_RUST_VERSION");
    format!(
        "# {notice}\n[package]\nname = \"{name}\"\nversion = \"{VERSION}\"\nedition = \"2024\"\nrust-version = \"{rust}\"\n"
    )
}

pub(super) fn folder(about: &About) -> String {
    let stem = file_stem(&about.name);
    if stem == RUNTIME { names::package(&about.name) } else { stem }
}

/// A string in TOML, which escapes as JSON does.
pub(super) fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// How a manifest in the folder `from` names the runtime at `path`.
fn path_from(from: Option<&Path>, path: &Path) -> Result<String, Error> {
    let Some(from) = from else { return Ok(path.display().to_string()) };
    if !path.join("Cargo.toml").is_file() {
        return Err(Error::NoRuntime(path.into()));
    }
    if path.is_absolute() {
        return Ok(path.display().to_string());
    }
    // Like cargo, this does not follow links.
    let plain = |path: &Path| std::path::absolute(path).map(path_clean::clean).map_err(Error::io(path));
    let (from, to) = (plain(from)?, plain(path)?);
    Ok(pathdiff::diff_paths(&to, from).unwrap_or(to).display().to_string().replace(MAIN_SEPARATOR, "/"))
}
