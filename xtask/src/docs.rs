//! `cargo xtask docs`: builds one static site from the manual and the generated reference.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag};

const REFERENCE: &str = "generated/docs";
/// The series of mdBook that the reference is written for.
const MDBOOK: &str = "0.5";

/// Build the site from README.md, docs/ and generated/docs; installs mdBook if it is missing
#[derive(clap::Args)]
pub struct Args {
    /// Where the site goes, from the root of the repository; the site is its `book` folder
    #[arg(long, value_name = "DIR", default_value = "target/docs")]
    out: PathBuf,
}

pub fn run(args: Args) -> Result<(), Box<dyn Error>> {
    if !Path::new(REFERENCE).join("SUMMARY.md").is_file() {
        return Err(format!("{REFERENCE} is missing; run `cargo xtask gen`").into());
    }
    let mdbook = mdbook()?;
    let source = tempfile::tempdir()?;
    gather(source.path())?;
    let site = std::path::absolute(args.out.join("book"))?;
    let mut build = Command::new(mdbook);
    build.arg("build").arg(source.path()).arg("--dest-dir").arg(&site);
    if !build.env("MDBOOK_BOOK__TITLE", "regloom").env("MDBOOK_LOG", "warn").status()?.success() {
        return Err("mdBook failed".into());
    }
    println!("{}", site.join("index.html").display());
    Ok(())
}

/// The mdBook on the `PATH` if it is of the right series, else one that is installed under `target`.
fn mdbook() -> Result<PathBuf, Box<dyn Error>> {
    const ROOT: &str = "target/tools";
    let own = Path::new(ROOT).join("bin/mdbook");
    let fits = |program: &&Path| {
        let version = Command::new(program).arg("--version").output();
        version.is_ok_and(|output| output.stdout.starts_with(format!("mdbook v{MDBOOK}.").as_bytes()))
    };
    if let Some(program) = [Path::new("mdbook"), &own].into_iter().find(fits) {
        return Ok(program.into());
    }
    eprintln!("installing mdBook {MDBOOK} in {ROOT}");
    let mut install = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    install.args(["install", "--locked", "--debug", "--root", ROOT, "mdbook", "--version", &format!("^{MDBOOK}")]);
    install.args(["--no-default-features", "--features", "search"]);
    if install.status()?.success() { Ok(own) } else { Err("cannot install mdBook".into()) }
}

/// Lays the book's source out as the repository is, so that the manual's links hold.
fn gather(book: &Path) -> Result<(), Box<dyn Error>> {
    for folder in ["docs", REFERENCE] {
        copy(Path::new(folder), &book.join(folder))?;
    }
    for name in ["book.toml", "assets"] {
        fs::rename(book.join(REFERENCE).join(name), book.join(name))?;
    }

    let pages = manual()?;
    let mut summary = String::from("# Summary\n\n");
    for (index, page) in pages.iter().enumerate() {
        let text = fs::read_to_string(page)?;
        let title = text.lines().find_map(|line| line.strip_prefix("# ")).unwrap_or(page);
        let opening = if index == 0 { "# Manual\n\n" } else { "" };
        writeln!(summary, "{opening}- [{title}]({page})")?;
        fs::write(book.join(page), without_source_links(page, &text, &pages))?;
    }
    let reference = fs::read_to_string(Path::new(REFERENCE).join("SUMMARY.md"))?;
    let chapters = reference.split_once("# Chips\n\n").map_or("", |(_, chapters)| chapters);
    let chapters = chapters.replace("](", &format!("]({REFERENCE}/"));
    write!(summary, "\n# Chips\n\n- [Register reference]({REFERENCE}/README.md)\n{chapters}")?;
    Ok(fs::write(book.join("SUMMARY.md"), summary)?)
}

/// The manual's pages: the README, then the others in the order in which it links to them.
fn manual() -> Result<Vec<String>, Box<dyn Error>> {
    let mut pages = Vec::new();
    for folder in ["", "docs/"] {
        for entry in fs::read_dir(Path::new(".").join(folder))? {
            pages.push(format!("{folder}{}", entry?.file_name().to_string_lossy()));
        }
    }
    pages.retain(|page| page.ends_with(".md"));
    let readme = match fs::read_to_string("README.md") {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        other => other?,
    };
    // The last link counts, because the README ends with its table of the pages.
    let position = |page: &str| readme.rfind(&format!("]({page})")).unwrap_or(usize::MAX);
    pages.sort_by_cached_key(|page| (page != "README.md", position(page), page.clone()));
    Ok(pages)
}

/// The page with each link to source code reduced to its text, as the site does not hold the code. A link to what
/// the repository lacks too is kept, for the tests to find.
fn without_source_links(page: &str, text: &str, pages: &[String]) -> String {
    let mut edited = text.to_owned();
    let events: Vec<_> = Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter().collect();
    for (event, span) in events.into_iter().rev() {
        let Event::Start(Tag::Link { link_type: LinkType::Inline, dest_url, .. }) = event else { continue };
        let file = dest_url.split('#').next().unwrap_or_default();
        let target = path_clean::clean(Path::new(page).with_file_name(file));
        let is_in_site = pages.iter().any(|page| target == Path::new(page))
            || ["docs", REFERENCE].iter().any(|folder| target.starts_with(folder) && target.is_file());
        let Some((label, _)) = text[span.clone()].rsplit_once("](") else { continue };
        if file.is_empty() || is_in_site || !target.exists() {
            continue;
        } else if target.starts_with(REFERENCE) && target.join("README.md").is_file() {
            edited.replace_range(span, &format!("{label}]({}/README.md)", file.trim_end_matches('/')));
        } else {
            edited.replace_range(span, &label[1..]);
        }
    }
    edited
}

/// Leaves out hidden files, and a book that was built in place.
fn copy(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_name().to_string_lossy().starts_with('.') || entry.path() == Path::new(REFERENCE).join("book") {
            continue;
        } else if entry.file_type()?.is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Tests run in `xtask`, so `src/main.rs` stands for source code.
    #[test]
    fn only_links_to_source_code_become_text() {
        let kept = "[a](b.md#c), [d](#e), [lost](lost.md), [web](https://example.org) and `[f](../src/main.rs)`";
        let text = format!("[`main`](../src/main.rs#L1), [src](../src), {kept}");
        assert_eq!(without_source_links("docs/a.md", &text, &["docs/b.md".into()]), format!("`main`, src, {kept}"));
    }
}
