//! Finds and reads the files of a spec: the main one, its includes and its base.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::grammar::{self, Shape};
use crate::limits::{MAX_DEPTH, MAX_DIAGNOSTICS, MAX_FILE_BYTES, MAX_FILES};
use crate::yaml::{self, Budget, Kind, Node};
use crate::{Diagnostic, Provider, Sources, Span, bundled, did_you_mean, parse_number, text};

/// The newest version of the format that this release reads.
const FORMAT: i128 = 1;

/// Where a file is.
#[derive(Clone, PartialEq)]
pub(crate) enum Origin {
    Bundled(String),
    File(PathBuf),
    Stdin,
}

impl Origin {
    /// A bundled name wins over a file of the same name, which `./name` still reaches.
    pub fn of(name_or_path: &Path) -> Self {
        if name_or_path == Path::new("-") {
            return Self::Stdin;
        }
        let bundled = name_or_path.to_str().and_then(bundled::find);
        bundled.map_or_else(|| Self::File(name_or_path.to_owned()), |path| Self::Bundled(path.to_owned()))
    }

    fn sibling(&self, relative: &str) -> Self {
        let relative = relative.replace('\\', "/");
        match self {
            Self::Bundled(path) => {
                Self::Bundled(format!("{}{relative}", &path[..path.rfind('/').map_or(0, |at| at + 1)]))
            }
            Self::File(path) => Self::File(path.parent().unwrap_or(Path::new("")).join(relative)),
            Self::Stdin => Self::File(relative.into()),
        }
    }

    fn named_from_here(&self, name_or_path: &str) -> Self {
        bundled::find(name_or_path).map_or_else(|| self.sibling(name_or_path), |path| Self::Bundled(path.to_owned()))
    }

    fn name(&self) -> String {
        match self {
            Self::Bundled(path) => format!("<bundled>/{path}"),
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".into(),
        }
    }

    fn identity(&self, files: &dyn Provider) -> Self {
        match self {
            Self::File(path) => Self::File(files.canonical(path)),
            Self::Bundled(_) | Self::Stdin => self.clone(),
        }
    }

    fn bytes(&self, files: &dyn Provider) -> std::io::Result<Vec<u8>> {
        match self {
            Self::Bundled(path) => Ok(bundled::text(path).ok_or(std::io::ErrorKind::NotFound)?.into()),
            Self::File(path) => files.read(path),
            Self::Stdin => files.standard_input(),
        }
    }
}

/// A chip's files as one tree of the right shape.
pub(crate) struct Tree {
    pub root: Node,
    pub base: Option<Box<Tree>>,
}

impl Tree {
    /// This tree, then its base, and so on.
    pub fn lineage(&self) -> impl Iterator<Item = &Tree> {
        std::iter::successors(Some(self), |tree| tree.base.as_deref())
    }
}

pub(crate) struct Reader<'a> {
    files: &'a dyn Provider,
    pub sources: Sources,
    pub faults: Vec<Diagnostic>,
    pub budget: Budget,
    /// The files being read, outermost first.
    open: Vec<Origin>,
}

impl<'a> Reader<'a> {
    pub fn new(files: &'a dyn Provider) -> Self {
        Self { files, sources: Sources::default(), faults: Vec::new(), budget: Budget::default(), open: Vec::new() }
    }

    /// Reads a chip, or a panel and its chip. `bytes` stands in for the file's content.
    pub fn document(&mut self, origin: &Origin, bytes: Option<&[u8]>) -> Option<(Tree, Option<Node>)> {
        let mut root = self.file(origin, bytes, None)?;
        self.check_format(&root)?;
        if root.get("panel").is_none() {
            return Some((self.chip(origin, root)?, None));
        }
        self.check_shape(&grammar::PANEL, &mut root)?;
        let chip = self.chip_named(origin, root.get("chip")?)?;
        Some((chip, Some(root)))
    }

    fn chip_named(&mut self, from: &Origin, name: &Node) -> Option<Tree> {
        let origin = from.named_from_here(name.text()?);
        self.inside(from, |reader| {
            let root = reader.file(&origin, None, Some(name.span))?;
            reader.check_format(&root)?;
            reader.chip(&origin, root)
        })
    }

    fn chip(&mut self, origin: &Origin, mut root: Node) -> Option<Tree> {
        self.check_shape(&grammar::CHIP, &mut root)?;
        let complete = self.include(origin, &mut root);
        let base = match root.get("base") {
            Some(name) => Some(Box::new(self.chip_named(origin, name)?)),
            None => None,
        };
        // With a file missing, every name that it holds would be a false error.
        complete.then_some(Tree { root, base })
    }

    /// Merges the included files into `root`, and says whether all could be read.
    fn include(&mut self, origin: &Origin, root: &mut Node) -> bool {
        let mut complete = true;
        for name in root.items_of("include").to_vec() {
            if self.budget.is_spent() || self.faults.len() > MAX_DIAGNOSTICS || self.sources.iter().count() > MAX_FILES
            {
                return false;
            }
            let fragment = self.inside(origin, |reader| {
                let origin = origin.sibling(name.text()?);
                let mut fragment = reader.file(&origin, None, Some(name.span))?;
                reader.check_shape(&grammar::FRAGMENT, &mut fragment)?;
                reader.include(&origin, &mut fragment).then_some(fragment)
            });
            match fragment {
                Some(fragment) => merge(root, fragment, Level::Chip, &mut self.faults),
                None => complete = false,
            }
        }
        complete
    }

    fn inside<T>(&mut self, origin: &Origin, read: impl FnOnce(&mut Self) -> T) -> T {
        self.open.push(origin.identity(self.files));
        let result = read(self);
        self.open.pop();
        result
    }

    fn file(&mut self, origin: &Origin, bytes: Option<&[u8]>, named_at: Option<Span>) -> Option<Node> {
        let name = origin.name();
        let read = if self.open.contains(&origin.identity(self.files)) {
            Err(Diagnostic::error(named_at, format!("`{name}` includes itself")).with_help("break the cycle"))
        } else if self.open.len() >= MAX_DEPTH {
            Err(Diagnostic::error(named_at, format!("includes pass the limit of {MAX_DEPTH} levels")))
        } else {
            bytes
                .map_or_else(|| origin.bytes(self.files), text::read_limited)
                .inspect_err(|error| {
                    // Finding that out takes time, so it is done once.
                    if error.kind() == std::io::ErrorKind::FileTooLarge {
                        self.budget.exhaust();
                    }
                })
                .map_err(|error| unreadable(origin, named_at, &error))
        };
        let decoded = text::decode(&read.map_err(|fault| self.faults.push(fault)).ok()?);
        let path = if let (Origin::File(path), None) = (origin, bytes) { Some(path.clone()) } else { None };
        let file = self.sources.add(name, path, decoded.text);
        let total: usize = self.sources.iter().map(|file| file.text().len()).sum();
        if self.sources.iter().count() > MAX_FILES || total > 2 * MAX_FILE_BYTES {
            let limit = format!("{MAX_FILES} files or {} MiB in all", MAX_FILE_BYTES >> 19);
            self.faults.push(Diagnostic::error(named_at, format!("the spec passes the limit of {limit}")));
            self.budget.exhaust();
            return None;
        }
        let text = self.sources.get(file)?.text();
        if let Some(encoding) = decoded.guessed_encoding {
            let line = text.lines().position(|line| !line.is_ascii()).unwrap_or(0) as u32 + 1;
            let message = format!("this file is not UTF-8, so it was read as {encoding}");
            let warning = Diagnostic::warning(Span { file, line, column: 1, len: u32::MAX }, message);
            self.faults.push(warning.with_help("if this line looks wrong, save the file as UTF-8"));
        }
        yaml::parse(text, file, &mut self.budget, &mut self.faults)
    }

    /// A newer format is refused alone, since its unknown keys would bury the one message that matters.
    fn check_format(&mut self, root: &Node) -> Option<()> {
        let Some(node) = root.get("format") else { return Some(()) };
        let fault = match node.text().and_then(parse_number) {
            Some(FORMAT) => return Some(()),
            Some(newer) if newer > FORMAT => {
                let message = format!("this file is in format {newer}, and this regloom reads up to format {FORMAT}");
                Diagnostic::error(node.span, message).with_help("install a newer regloom")
            }
            _ => Diagnostic::error(node.span, "this is no version of the format").with_help("write `format: 1`"),
        };
        self.faults.push(fault);
        None
    }

    fn check_shape(&mut self, shape: &Shape, root: &mut Node) -> Option<()> {
        let first_key = root.entries().first().map_or(root.span, |(key, _)| key.span);
        shape.check(root, first_key, &mut self.faults);
        (!root.is_invalid()).then_some(())
    }
}

fn unreadable(origin: &Origin, named_at: Option<Span>, error: &std::io::Error) -> Diagnostic {
    let name = origin.name();
    let bare_name = match origin {
        Origin::File(path) if path.extension().is_none() => path.file_name().and_then(|name| name.to_str()),
        _ => None,
    };
    let (Some(bare_name), std::io::ErrorKind::NotFound) = (bare_name, error.kind()) else {
        return Diagnostic::error(named_at, format!("cannot read `{name}`: {error}"));
    };
    let help = match did_you_mean(bare_name, bundled::names().chain(bundled::aliases()).chain(["mipi-dcs"])) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the bundled chips are {}", grammar::quoted(bundled::names())),
    };
    Diagnostic::error(named_at, format!("`{name}` is neither a bundled chip nor a file")).with_help(help)
}

/// How deep a merge is. Sections and pages may be spread over files; one command may not.
#[derive(Clone, Copy)]
enum Level {
    Chip,
    Pages,
    Page,
    Section,
}

fn merge(into: &mut Node, from: Node, level: Level, faults: &mut Vec<Diagnostic>) {
    let (entries, additions) = match (&mut into.kind, from.kind) {
        (Kind::Map(entries), Kind::Map(additions)) => (entries, additions),
        (Kind::Empty, kind) => return into.kind = kind,
        _ => return,
    };
    let known: HashMap<String, usize> =
        entries.iter().enumerate().map(|(index, (key, _))| (key.name().to_owned(), index)).collect();
    for (key, value) in additions {
        let Some((first, existing)) = known.get(key.name()).map(|index| &mut entries[*index]) else {
            entries.push((key, value));
            continue;
        };
        match (level, key.name()) {
            (Level::Chip, "include") => {}
            (Level::Chip, "rules" | "dark" | "waits" | "video" | "errata" | "unknowns") => {
                existing.kind = Kind::List([existing.items(), value.items()].concat());
            }
            (Level::Chip, "pages") => merge(existing, value, Level::Pages, faults),
            (Level::Pages, _) => merge(existing, value, Level::Page, faults),
            (Level::Page, "number")
                if existing.text().and_then(parse_number) == value.text().and_then(parse_number) => {}
            (Level::Chip | Level::Page, _) if existing.text().is_none() => {
                merge(existing, value, Level::Section, faults)
            }
            _ if faults.len() > MAX_DIAGNOSTICS => {}
            _ => faults.push(yaml::repeated_key(&key, first.span)),
        }
    }
}
