//! The functions and types of the file, and behind them those of `platform.c`, by name.

use std::sync::LazyLock;

use regloom_spec::FileId;
use rustc_hash::FxHashMap;

use crate::c::parse;
use crate::c::syntax::{Declaration, Function, Program, Record};
use crate::c::token::Lexer;

static PLATFORM: LazyLock<(Program<'static>, Index<'static>)> = LazyLock::new(|| {
    let tokens: Vec<_> = Lexer::new(include_str!("../platform.c")).collect();
    let program = parse::program(&tokens, &[FileId::default()], Box::leak(Box::default())).unwrap_or_default();
    let index = Index::new(&program);
    (program, index)
});

/// The bits that mark a function and a struct as the platform's.
const PLATFORM_FUNCTION: u32 = 1 << 31;
const PLATFORM_RECORD: u16 = 1 << 15;

#[derive(Default)]
struct Index<'a> {
    functions: FxHashMap<&'a str, Vec<u32>>,
    records: FxHashMap<&'a str, u16>,
    aliases: FxHashMap<&'a str, usize>,
    prototypes: FxHashMap<(&'a str, &'a str, usize), usize>,
}

impl<'a> Index<'a> {
    fn new(program: &Program<'a>) -> Self {
        let mut index = Self::default();
        for (function, id) in program.functions.iter().zip(0..) {
            index.functions.entry(function.name).or_default().push(id);
        }
        index.records.extend(program.records.iter().map(|record| record.name).zip(0..PLATFORM_RECORD));
        index.aliases.extend(program.aliases.iter().map(|alias| alias.name).zip(0..));
        index.prototypes.extend(program.prototypes.iter().map(|it| (it.class, it.name, it.parameters.len())).zip(0..));
        index
    }
}

pub(super) struct Library<'a> {
    pub program: &'a Program<'a>,
    index: Index<'a>,
}

impl<'a> Library<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        Self { program, index: Index::new(program) }
    }

    /// The file's functions and methods with this name.
    pub fn overloads(&self, name: &str) -> &[u32] {
        const MOST: usize = 64;
        self.index.functions.get(name).map_or(&[], |all| &all[all.len().saturating_sub(MOST)..])
    }

    pub fn function(&self, name: &str) -> Option<u32> {
        self.overloads(name).last().copied()
    }

    /// The platform's function with this name that takes this many arguments.
    pub fn platform_function(&self, name: &str, arguments: usize) -> Option<u32> {
        let mut all = PLATFORM.1.functions.get(name)?.iter().map(|id| id | PLATFORM_FUNCTION);
        all.find(|id| self.takes(*id, arguments))
    }

    pub fn is_platform(function: u32) -> bool {
        function & PLATFORM_FUNCTION != 0
    }

    pub fn body(&self, function: u32) -> &'a Function<'a> {
        let program = if Self::is_platform(function) { &PLATFORM.0 } else { self.program };
        &program.functions[(function & !PLATFORM_FUNCTION) as usize]
    }

    /// A function's parameters as its prototype has them, with their default values.
    pub fn declared_parameters(&self, function: &'a Function<'a>) -> &'a [Declaration<'a>] {
        let prototype = self.index.prototypes.get(&(function.class, function.name, function.parameters.len()));
        prototype.map_or(&function.parameters, |index| &self.program.prototypes[*index].parameters)
    }

    pub fn takes(&self, function: u32, arguments: usize) -> bool {
        let function = self.body(function);
        let needed = self.declared_parameters(function).iter().filter(|parameter| parameter.value.is_none()).count();
        arguments >= needed && (arguments <= function.parameters.len() || function.is_variadic)
    }

    pub fn alias(&self, name: &str) -> Option<&'a Declaration<'a>> {
        self.index.aliases.get(name).map(|index| &self.program.aliases[*index])
    }

    pub fn record(&self, name: &str) -> Option<u16> {
        // Each of Espressif's components has the same row under its own chip's name.
        let shared = name.strip_suffix("_lcd_init_cmd_t").map_or(name, |_| "esp_lcd_init_cmd_t");
        self.index.records.get(name).copied().or_else(|| Some(PLATFORM.1.records.get(shared)? | PLATFORM_RECORD))
    }

    pub fn definition(&self, record: u16) -> &'a Record<'a> {
        let program = if record & PLATFORM_RECORD != 0 { &PLATFORM.0 } else { self.program };
        &program.records[usize::from(record & !PLATFORM_RECORD)]
    }

    /// A class, then its bases and theirs.
    pub fn ancestry(&self, class: &'a str) -> Vec<&'a str> {
        const MOST: usize = 16;
        let mut classes = vec![class];
        for at in 0..MOST {
            let record = classes.get(at).and_then(|class| self.record(class));
            classes.extend(record.into_iter().flat_map(|record| self.definition(record).bases.iter().take(MOST)));
        }
        classes
    }
}
