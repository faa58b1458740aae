//! A small SVG writer. Pictures are files of their own, because git hosts drop SVG inside Markdown.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::markdown::printable;
use crate::File;

/// The size of the main text, in pixels.
pub(super) const FONT: u32 = 13;

/// The pixels that a fixed-width font of this size needs for so many characters.
pub(super) fn text_width(characters: usize, font: u32) -> u32 {
    (characters as u32 * font * 61).div_ceil(100)
}

/// A fill. Each is opaque, so that its text can be read even where a browser guesses the page's theme wrong.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tint {
    Blue,
    Green,
    Amber,
    Violet,
    Rose,
    Teal,
    Grey,
    Blank,
}

impl Tint {
    pub const COLOURS: [Self; 6] = [Self::Blue, Self::Green, Self::Amber, Self::Violet, Self::Rose, Self::Teal];

    /// Its class, then its colour on a light page and on a dark one.
    fn style(self) -> (char, &'static str, &'static str) {
        match self {
            Self::Blue => ('b', "#d3e5fd", "#1f3f6b"),
            Self::Green => ('g', "#d2f0d9", "#1d4a32"),
            Self::Amber => ('a', "#fde9bd", "#5c4514"),
            Self::Violet => ('v', "#e6dcfb", "#42326e"),
            Self::Rose => ('r', "#fcdadf", "#632c39"),
            Self::Teal => ('t', "#c9eff0", "#154b50"),
            Self::Grey => ('y', "#e9ecf0", "#30363f"),
            Self::Blank => ('k', "#fff", "#171b22"),
        }
    }
}

/// How a text is drawn.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub font: u32,
    /// Which end of the text its position is, if not the middle.
    pub anchor: Option<&'static str>,
    /// Grey, which shows on any page, rather than the ink that shows on a [`Tint`].
    pub muted: bool,
    /// Turned to read upwards.
    pub upright: bool,
}

impl Style {
    pub const INK: Self = Self { font: FONT, anchor: None, muted: false, upright: false };
    pub const MUTED: Self = Self { font: FONT - 1, muted: true, ..Self::INK };
    pub const MUTED_START: Self = Self { anchor: Some("start"), ..Self::MUTED };
    pub const MUTED_END: Self = Self { anchor: Some("end"), ..Self::MUTED };
}

#[derive(Default)]
pub(super) struct Svg {
    body: String,
    tints: BTreeSet<Tint>,
}

impl Svg {
    pub fn rect(&mut self, (x, y): (u32, u32), (width, height): (u32, u32), tint: Tint) {
        self.tints.insert(tint);
        let class = tint.style().0;
        let _ = writeln!(self.body, r#"<rect class="{class}" x="{x}" y="{y}" width="{width}" height="{height}"/>"#);
    }

    /// Thin lines, given as the data of a path.
    pub fn lines(&mut self, path: &str) {
        if !path.is_empty() {
            let _ = writeln!(self.body, r#"<path d="{path}"/>"#);
        }
    }

    /// A line through points, with a dot on each.
    pub fn curve(&mut self, points: impl Iterator<Item = (u32, u32)>, colour: &str, width: usize) {
        let (mut line, radius) = (String::new(), width / 2 + 2);
        for (x, y) in points {
            let _ = write!(line, "{x},{y} ");
            let _ = writeln!(self.body, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>"#);
        }
        let line = line.trim_end();
        let _ =
            writeln!(self.body, r#"<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#);
    }

    /// A line of text whose middle is at the height `y`.
    pub fn text(&mut self, (x, y): (u32, u32), text: &str, style: Style) {
        let _ = write!(self.body, r#"<text x="{x}" y="{}""#, y + style.font / 3);
        if style.muted {
            self.body.push_str(r#" class="m""#);
        } else if style.font != FONT {
            let _ = write!(self.body, r#" font-size="{}""#, style.font);
        }
        if let Some(anchor) = style.anchor {
            let _ = write!(self.body, r#" text-anchor="{anchor}""#);
        }
        if style.upright {
            let _ = write!(self.body, r#" transform="rotate(-90 {x} {y})""#);
        }
        self.body.push('>');
        for c in text.chars() {
            match c {
                '<' => self.body.push_str("&lt;"),
                '>' => self.body.push_str("&gt;"),
                '&' => self.body.push_str("&amp;"),
                _ => self.body.push(printable(c)),
            }
        }
        self.body.push_str("</text>\n");
    }

    pub fn finish(self, width: u32, height: u32) -> String {
        let (mut light, mut dark) = (String::new(), String::new());
        for (class, on_light, on_dark) in self.tints.iter().map(|tint| tint.style()) {
            let _ = write!(light, ".{class}{{fill:{on_light}}}");
            let _ = write!(dark, ".{class}{{fill:{on_dark}}}");
        }
        format!(
            "<!-- {notice} -->\n\
             <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"-.5 -.5 {width} {height}\" font-family=\"ui-monospace,Menlo,Consolas,monospace\" \
             font-size=\"{FONT}\" text-anchor=\"middle\">\n\
             <style>rect,path{{stroke:#8b949e}}text{{fill:#1b1f24}}.m{{fill:#6a737d;font-size:12px}}{light}\
             @media(prefers-color-scheme:dark){{\
             rect,path{{stroke:#69727e}}text{{fill:#e9edf2}}.m{{fill:#939ca8}}{dark}}}\
             </style>\n{body}</svg>\n",
            notice = File::NOTICE,
            body = self.body,
        )
    }
}
