//! MediaTek's LCM drivers: `LCM_setting_table` rows of `{cmd, count, {params}}`, and packed `dsi_set_cmdq` words.

use regloom_spec::model::Bus;

use super::Definition;
use crate::Table;
use crate::c::fields::Role::{Command, Count, Data, Type};
use crate::c::rows::Array;
use crate::export::{Capacity, Item, Output, c_bytes};

pub(super) const DEFINITION: Definition = Definition {
    name: "mediatek",
    aliases: "mtk",
    summary: "MediaTek LCM drivers: LCM_setting_table, dsi_set_cmdq()",
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

fn array(array: &Array, table: &mut Table) -> bool {
    let layouts = [&[Command, Count, Data][..], &[Type, Command, Count, Data]];
    let roles = layouts.into_iter().find(|roles| array.has(roles) && array.mostly(roles, |row| row.is_numbers()));
    roles.map(|roles| array.read_rows(roles, table)).is_some()
}

/// The first command that the driver sends as a generic packet.
const FIRST_GENERIC: u16 = 0xB0;

/// The markers have values that no register has. The count is one byte, as in most drivers, so long waits are split.
fn write(out: &mut Output) {
    out.line(format!("/* {} */\n", out.title()));
    out.line("#define REGFLAG_UDELAY 0xFFFB\n#define REGFLAG_DELAY 0xFFFC\n#define REGFLAG_END_OF_TABLE 0xFFFD\n");
    out.line(
        "struct LCM_setting_table {\n\tunsigned int cmd;\n\tunsigned char count;\n\tunsigned char para_list[64];\n};\n",
    );
    out.line(format!("struct LCM_setting_table {}[] = {{", out.name()));
    let mut is_warned = out.chip.interface(Bus::Dsi).is_none_or(|dsi| dsi.generic);
    for item in out.items(Capacity::bytes(64)) {
        match item {
            Item::Write(write) => {
                if write.address >= FIRST_GENERIC && !std::mem::replace(&mut is_warned, true) {
                    let chip = out.chip.name().to_uppercase();
                    let message = format!(
                        "MediaTek's `DSI_set_cmdq_V2` sends B0h and up as generic packets, which the {chip} ignores"
                    );
                    out.warn(crate::rule::PACKET_TYPE, write.span, message);
                }
                let data = if write.data.is_empty() { "0x00".to_owned() } else { c_bytes(write.data) };
                out.line(format!(
                    "\t{{0x{:02X}, {}, {{{data}}}}},{}",
                    write.address,
                    write.data.len(),
                    write.comment("/*", " */")
                ));
            }
            Item::Delay(us @ 1..=255, _) => out.line(format!("\t{{REGFLAG_UDELAY, {us}, {{0}}}},")),
            Item::Delay(us, span) => {
                for ms in out.milliseconds(us, 255, span) {
                    out.line(format!("\t{{REGFLAG_DELAY, {ms}, {{0}}}},"));
                }
            }
            Item::ResetPin(_) => {}
        }
    }
    out.line("\t{REGFLAG_END_OF_TABLE, 0, {0}},\n};");
}
