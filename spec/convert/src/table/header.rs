//! Tells a table's header, and what each column holds.

use super::grid::{Cell, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Address,
    Register,
    Field,
    /// A register's or a field's, by the row.
    Name,
    Bits,
    High,
    Low,
    RegisterWidth,
    FieldWidth,
    /// A register's or a field's, by its values.
    Width,
    Access,
    RegisterAccess,
    Reset,
    RegisterReset,
    Doc,
    RegisterDoc,
    Values,
    /// One bit of every register, as in `D7`.
    Bit(u32),
}

/// Titles in lower case, without punctuation or the words that name a base or a unit.
const TITLES: &[(Role, &str)] = &[
    (
        Role::Address,
        "address addr adr offset addressoffset registeraddress registeraddr registeroffset subaddress adresse 地址",
    ),
    (Role::Register, "register registername registers command commandname 寄存器"),
    (Role::Field, "field fieldname fields bitname bitfield bitfieldname bitsname feld 字段"),
    (Role::Name, "name symbol mnemonic acronym 名称"),
    (
        Role::Bits,
        "bits bit bitrange bitposition bitpositions bitpos position pos bitno bitnumber fieldbits bitindex 位",
    ),
    (Role::High, "msb high highbit endbit bithigh"),
    (Role::Low, "lsb low lowbit startbit bitlow bitoffset fieldoffset shift"),
    (Role::RegisterWidth, "registerwidth registersize registerlength"),
    (Role::FieldWidth, "fieldwidth fieldsize fieldlength"),
    (Role::Width, "width size length bitwidth"),
    (
        Role::Access,
        "access accesstype type rw readwrite mode attribute attr fieldaccess sw swaccess permission zugriff 读写",
    ),
    (Role::RegisterAccess, "registeraccess registertype"),
    (
        Role::Reset,
        "reset resetvalue resetval default defaultvalue por porvalue initial initialvalue init fieldreset fielddefault poweronreset powerondefault resetstate 默认值 复位值",
    ),
    (Role::RegisterReset, "registerreset registerresetvalue registerdefault"),
    (Role::Doc, "description desc doc function comment comments notes note meaning fielddescription beschreibung 描述"),
    (Role::RegisterDoc, "registerdescription"),
    (Role::Values, "values enum enums enumeration options settings encoding"),
];

#[derive(Clone, Debug)]
pub struct Column {
    pub title: Cell,
    pub role: Option<Role>,
    /// The base that its title names.
    pub radix: Option<u32>,
    pub is_in_bytes: bool,
}

pub struct Header(pub Vec<Column>);

impl Header {
    /// A header has an address, and something to name or to draw.
    pub fn of(row: &Row) -> Option<Self> {
        if row.len() > 256 || row.iter().filter(|cell| cell.text.len() < 60).count() < 2 {
            return None;
        }
        let mut columns = Vec::<Column>::new();
        for cell in row {
            let mut column = column(cell);
            if let Some(earlier) = columns.iter_mut().find(|it| it.role.is_some() && it.role == column.role) {
                // The registers' columns stand before their fields'.
                match (column.role, column.radix) {
                    (Some(Role::Name), _) => (earlier.role, column.role) = (Some(Role::Register), Some(Role::Field)),
                    (Some(Role::Doc), _) => {}
                    (_, Some(16)) if earlier.radix != Some(16) => earlier.role = None,
                    _ => column.role = None,
                }
            }
            columns.push(column);
        }
        let mut header = Self(columns);
        let has_bits = header.has(Role::Bits) || header.has(Role::Low);
        if header.has(Role::Register) && !header.has(Role::Address) && header.has(Role::Name) {
            header.recast(Role::Register, Some(Role::Address));
        }
        match (header.has(Role::Register), header.has(Role::Field)) {
            (true, false) if has_bits => header.recast(Role::Name, Some(Role::Field)),
            (true, _) => header.recast(Role::Name, Some(Role::RegisterDoc)),
            (false, false) if has_bits => {}
            (false, _) => header.recast(Role::Name, Some(Role::Register)),
        }
        let has_more = [Role::Register, Role::Field, Role::Name, Role::Bit(0)].into_iter().any(|it| header.has(it));
        (header.has(Role::Address) && has_more).then_some(header)
    }

    /// Whether it is the other again, as at the top of each page.
    pub fn is_like(&self, other: &Self) -> bool {
        let key = |column: &Column| (column.title.column, column.role, column.radix);
        self.0.iter().map(key).eq(other.0.iter().map(key))
    }

    pub fn recast(&mut self, from: Role, to: Option<Role>) {
        self.0.iter_mut().filter(|column| column.role == Some(from)).for_each(|column| column.role = to);
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.0.iter().find(|column| column.role == Some(role))
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn cell<'r>(&self, row: &'r Row, role: Role) -> Option<&'r Cell> {
        self.column(role)?.cell(row)
    }

    /// The text of every column with this role.
    pub fn text(&self, row: &Row, role: Role) -> String {
        let columns = self.0.iter().filter(|column| column.role == Some(role));
        Vec::from_iter(columns.filter_map(|column| Some(column.cell(row)?.text.as_str()))).join("\n")
    }

    /// How many columns are understood.
    pub fn score(&self) -> usize {
        self.0.iter().filter(|column| column.role.is_some()).count()
    }
}

impl Column {
    pub fn cell<'r>(&self, row: &'r Row) -> Option<&'r Cell> {
        row.binary_search_by_key(&self.title.column, |cell| cell.column).ok().map(|index| &row[index])
    }
}

fn column(title: &Cell) -> Column {
    let lower = title.text[..title.text.floor_char_boundary(100)].to_lowercase().replace("(s)", "s");
    let words = Vec::from_iter(lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
    let radix_of = |word: &str| match word {
        "hex" | "hexadecimal" | "h" | "0x" => Some(16),
        "dec" | "decimal" => Some(10),
        "bin" | "binary" => Some(2),
        _ => None,
    };
    let is_in_bytes = words.iter().any(|word| word.starts_with("byte"));
    let kept = words.iter().filter(|word| radix_of(word).is_none() && !matches!(**word, "in" | "byte" | "bytes"));
    let key = String::from_iter(kept.map(|word| if *word == "reg" { "register" } else { *word }));
    let role_of = |key: &str| TITLES.iter().find(|(_, titles)| titles.split(' ').any(|it| it == key)).map(|it| it.0);
    let is_width = |role: &Role| matches!(role, Role::Width | Role::FieldWidth | Role::RegisterWidth);
    let bit =
        ["bit", "b", "d", ""].iter().find_map(|prefix| key.strip_prefix(prefix)?.parse().ok()).filter(|bit| *bit < 64);
    let role = role_of(&key)
        .or_else(|| role_of(key.strip_suffix("bits")?).filter(is_width))
        .or_else(|| role_of(&format!("register{}", key.strip_prefix("reg")?)))
        .or(bit.map(Role::Bit))
        .or((key.is_empty() && is_in_bytes).then_some(Role::RegisterWidth));
    Column { title: title.clone(), role, radix: words.iter().find_map(|word| radix_of(word)), is_in_bytes }
}
