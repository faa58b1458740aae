//! A seeded generator of specs with awkward names, layouts and text.

mod command;
mod sequence;
mod words;

use std::fs;
use std::path::Path;

use fastrand::Rng;
use regloom_spec::{Document, yaml_scalar};

use self::command::{Layout, enumeration, meaning};
use self::words::{CHIPS, Names, text};

/// A spec for each seed, as a panel with its chip. The files stay in `folder`.
///
/// A draft that `check` refuses, mostly for names that collide, is drawn again.
pub fn accepted(seeds: &[u64], folder: &Path) -> Vec<Document> {
    const DRAFTS: usize = 12;
    fs::create_dir_all(folder).unwrap();
    let chips: Vec<_> = CHIPS.split(' ').collect();
    let document = |(at, seed): (usize, &u64)| {
        // Chips in one build need different names.
        let name =
            if at < chips.len() { chips[(seeds[0] as usize + at) % chips.len()].into() } else { format!("{seed}th") };
        let (mut rng, mut refusals) = (Rng::with_seed(*seed), String::new());
        let (chip_file, panel_file) = (format!("{seed}.yaml"), folder.join(format!("{seed}-panel.yaml")));
        for _ in 0..DRAFTS {
            let mut draft = Draft::new(rng.fork());
            fs::write(folder.join(&chip_file), draft.chip(&name)).unwrap();
            fs::write(&panel_file, draft.panel(&format!("{seed}-Panel"), &chip_file)).unwrap();
            match regloom_codegen::load(&panel_file) {
                Ok(document) => return document,
                Err(report) => refusals += &report.to_string(),
            }
        }
        panic!("seed {seed} gives no valid spec:\n{refusals}");
    };
    seeds.iter().enumerate().map(document).collect()
}

/// A command, as sequences need to know it.
struct Command {
    name: String,
    /// An index into [`Draft::pages`], or `None` for every page.
    page: Option<usize>,
    access: &'static str,
    layout: Layout,
    count: Option<u32>,
    has_rules: bool,
    keys: Vec<String>,
}

struct Page {
    name: String,
    number: u8,
    count: u32,
}

struct Draft {
    rng: Rng,
    names: Names,
    word: u32,
    auto_increment: bool,
    next_address: u32,
    has_reset: bool,
    has_page_select: bool,
    pages: Vec<Page>,
    commands: Vec<Command>,
    key_commands: Vec<String>,
    enums: Vec<String>,
    pins: Vec<String>,
}

impl Draft {
    fn new(mut rng: Rng) -> Self {
        let mut names = Names::default();
        let page = |number| Page { name: names.any(&mut rng), number, count: rng.u32(1..=2) };
        let mut pages: Vec<_> = [0, 3, 254].into_iter().map(page).collect();
        pages.truncate(rng.choice([0, 0, 2, 3, 3]).unwrap());
        Self {
            word: rng.choice([8, 8, 8, 16, 24, 32]).unwrap(),
            auto_increment: rng.u8(..4) == 0,
            next_address: rng.choice([0, 0, 0xFD00]).unwrap(),
            has_reset: rng.u8(..4) > 0,
            has_page_select: !pages.is_empty() && rng.u8(..3) > 0,
            enums: (0..rng.u8(..3)).map(|_| names.any(&mut rng)).collect(),
            pins: (0..rng.u8(..3)).map(|_| names.any(&mut rng)).collect(),
            commands: Vec::new(),
            key_commands: Vec::new(),
            pages,
            names,
            rng,
        }
    }

    fn chip(&mut self, name: &str) -> String {
        let mut keys = vec![format!("format: 1\nchip: {}\nword: {}", yaml_scalar(name), self.word)];
        keys.push(format!("auto_increment: {}", self.auto_increment));
        keys.extend((self.rng.u8(..3) == 0).then(|| "byte_order: little".into()));
        keys.extend(["doc", "vendor", "datasheet"].map(|key| format!("{key}: {}", text(&mut self.rng))));
        keys.push(format!("unknowns: [{}]\nerrata: [{}]", text(&mut self.rng), self.erratum()));
        keys.extend(self.has_reset.then(|| "reset: {pulse: 10 us, wait: 70 ms}".into()));
        keys.extend(self.rng.bool().then(|| "interfaces: {spi3: {read_dummy: 2}, i2c: {addresses: [48h]}}".into()));
        let rng = &mut self.rng;
        keys.push(section("pins", self.pins.iter().map(|name| entry(name, &text(rng)))));
        keys.push(section(
            "enums",
            self.enums.iter().map(|name| entry(name, &format!("{{values: {}}}", enumeration(rng, 1)))),
        ));

        let locks: Vec<_> = (0..self.rng.choice([0, 0, 1, 2]).unwrap()).map(|_| self.lock()).collect();
        let values: Vec<_> = (0..self.rng.u8(..3)).map(|_| self.value()).collect();
        for _ in 0..self.rng.u8(3..7) {
            let lock = self.rng.choice(&locks).filter(|_| self.rng.bool());
            self.command(lock.map(|(name, _)| name.as_str()));
        }
        let plain = Layout::plain(&mut self.rng, self.word);
        self.add("w", plain, None);
        keys.push(section("locks", locks.iter().map(|(name, body)| entry(name, body))));
        keys.push(section("values", values.into_iter()));
        keys.push(format!("waits: [{}]", (0..self.rng.u8(..5)).map(|_| self.wait()).collect::<Vec<_>>().join(", ")));
        let sequences: Vec<_> = (0..self.rng.u8(1..4)).map(|_| self.sequence()).collect();
        keys.push(section("sequences", sequences.into_iter()));
        keys.push(self.commands_and_pages());
        keys.join("\n") + "\n"
    }

    fn panel(&mut self, name: &str, chip_file: &str) -> String {
        let video = "{hz: 60, horizontal: {sync: 1, back_porch: 2, front_porch: 3}, vertical: {sync: 4, back_porch: 5, front_porch: 6}}";
        let (doc, steps) = (text(&mut self.rng), self.steps(&mut None));
        format!(
            "format: 1\npanel: {name}\nchip: ./{chip_file}\ndoc: {doc}\nsize: 40000x20\nvideo: {video}\ninit: {steps}\n"
        )
    }

    fn commands_and_pages(&mut self) -> String {
        let mut select = None;
        if self.has_page_select {
            let (name, fixed) = (
                self.names.any(&mut self.rng),
                self.rng.choice(["10", "1x"]).unwrap().repeat(self.word as usize / 2 - 4),
            );
            select = Some((
                entry(&name, &format!("{{address: {}, layout: \"{fixed} type[7:0]\"}}", self.next_address)),
                name,
            ));
        }
        let on = |page| {
            let commands = self.commands.iter().filter(move |command| command.page == page);
            commands.map(|command| entry(&command.name, &format!("{{{}}}", command.keys.join(", "))))
        };
        let pages = self.pages.iter().enumerate().map(|(index, Page { name, number, count })| {
            let commands = on(Some(index)).collect::<Vec<_>>().join(",\n      ");
            entry(name, &format!("{{number: {number}, count: {count}, commands: {{\n      {commands}}}}}"))
        });
        let mut keys = vec![section("pages", pages)];
        let after_reset = if self.rng.bool() { ", after_reset: 0" } else { "" };
        keys.extend(
            select.iter().map(|(_, name)| format!("page_select: {{command: {}{after_reset}}}", yaml_scalar(name))),
        );
        keys.push(section("commands", on(None).chain(select.map(|(entry, _)| entry))));
        keys.join("\n")
    }

    fn erratum(&mut self) -> String {
        let [first, second, choice, reason] = [(); 4].map(|()| text(&mut self.rng));
        format!("{{readings: [{first}, {second}], choice: {choice}, reason: {reason}}}")
    }

    /// Adds a command with only the keys that every one has.
    fn add(&mut self, access: &'static str, layout: Layout, count: Option<u32>) -> &mut Command {
        let page = self.rng.choice(0..self.pages.len()).filter(|_| self.rng.u8(..5) > 0);
        let mut keys = vec![format!("address: {}, access: {access}", self.next_address)];
        keys.extend(["doc", "title", "source"].map(|key| format!("{key}: {}", text(&mut self.rng))));
        if layout.rows > 0 {
            keys.push(format!(
                "layout: [{}], fields: {{{}}}{}",
                layout.items.join(", "),
                layout.entries.join(", "),
                layout.shape
            ));
        }
        let stride = if self.auto_increment { layout.rows.max(1) } else { 1 } + self.rng.u32(..2);
        self.next_address += stride * count.unwrap_or(1);
        match (count, page.map(|page| &self.pages[page])) {
            (Some(count), _) => keys.push(format!("count: {count}, stride: {stride}")),
            (None, Some(page)) if page.count > 1 => keys.push(format!("page: {}", page.number + 1)),
            _ => {}
        }
        let count = count.map(|count| count * page.map_or(1, |page| self.pages[page].count));
        let name = self.names.any(&mut self.rng);
        self.commands.push(Command { name, page, access, layout, count, has_rules: false, keys });
        self.commands.last_mut().unwrap()
    }

    fn command(&mut self, lock: Option<&str>) {
        let rng = &mut self.rng.fork();
        let mut layout =
            if rng.u8(..6) > 0 { Layout::random(rng, self.word, None, &self.enums) } else { Layout::default() };
        let access = if layout.rows > 0 { rng.choice(["r", "w", "rw", "rw"]).unwrap() } else { "w" };
        layout.add_access(rng, access);
        let (rule, erratum) = (layout.rule(rng).filter(|_| rng.bool()), self.erratum());
        let command = self.add(access, layout, (rng.u8(..5) == 0).then(|| rng.u32(2..5)));
        command.has_rules = rule.is_some();
        command.keys.extend(rule.map(|rule| format!("rules: [{rule}]")));
        command.keys.extend(lock.map(|lock| format!("lock: {}", yaml_scalar(lock))));
        let (writes, reads) = (access != "r", access != "w");
        let extras = [
            (true, format!("errata: [{erratum}]")),
            (true, format!("wait: {} us", rng.u32(1..200_000))),
            (writes, "burns_nvm: true".into()),
            (writes, "resets: software".into()),
            (writes, "stream: true".into()),
            (reads, "read_dummy: {spi3: 5}".into()),
        ];
        command.keys.extend(extras.into_iter().filter(|(applies, _)| *applies && rng.u8(..6) == 0).map(|(_, key)| key));
    }

    /// The name and the body of a lock. Its keys may repeat, and may be in commands that another lock has too.
    fn lock(&mut self) -> (String, String) {
        let count = self.rng.u8(1..=3);
        let key = |_| {
            let used = self.rng.choice(&self.key_commands).filter(|_| self.rng.u8(..3) == 0).cloned();
            let name = used.unwrap_or_else(|| {
                let items = vec![format!("\"KEY[{}:0]\"", self.word - 1)];
                yaml_scalar(&self.add("w", Layout { items, rows: 1, ..Layout::default() }, None).name)
            });
            self.key_commands.push(name.clone());
            format!("{{write: {name}, data: [{}]}}", self.rng.choice([0x55, 0x55, 0xAA, 0]).unwrap())
        };
        let keys: Vec<_> = (0..count).map(key).collect();
        (self.names.any(&mut self.rng), format!("{{doc: {}, unlock: [{}]}}", text(&mut self.rng), keys.join(", ")))
    }

    /// The entry of a value, whose parts are in new commands.
    fn value(&mut self) -> String {
        let (rng, mut width, mut commands) = (&mut self.rng.fork(), 0, Vec::new());
        let (name, access) = (self.names.any(rng), rng.choice(["r", "w", "rw", "rw"]).unwrap());
        for _ in 0..rng.u8(2..4) {
            let bits = rng.choice([1, 3, 8, 11, 21]).unwrap();
            let mut layout = Layout::random(rng, self.word, Some(("PART", width, bits)), &self.enums);
            layout.add_access(rng, access);
            let command = self.add(access, layout, None);
            command.keys.extend((access != "r" && rng.u8(..10) == 0).then(|| "burns_nvm: true".into()));
            commands.push(yaml_scalar(&command.name));
            width += bits;
        }
        rng.shuffle(&mut commands);
        entry(
            &name,
            &format!("{{field: PART, commands: [{}]{}}}", commands.join(", "), meaning(rng, width, &self.enums)),
        )
    }

    fn wait(&mut self) -> String {
        let [after, before] = [(); 2].map(|()| match self.rng.u8(..6) {
            0 => "any".into(),
            1 if self.has_reset => "reset".into(),
            _ => yaml_scalar(&self.rng.choice(&self.commands).unwrap().name),
        });
        format!(
            "{{after: {after}, before: {before}, wait: {} us, doc: {}}}",
            self.rng.u32(1..300_000),
            text(&mut self.rng)
        )
    }
}

fn entry(name: &str, body: &str) -> String {
    format!("{}: {body}", yaml_scalar(name))
}

/// A top-level map, or nothing if it has no entries.
fn section(key: &str, entries: impl Iterator<Item = String>) -> String {
    let body: String = entries.map(|entry| format!("\n  {entry}")).collect();
    if body.is_empty() { body } else { format!("{key}:{body}") }
}
