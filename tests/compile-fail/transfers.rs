//! Transfers that the spec rules out.

use access::runtime::record::Recorder;
use access::{Access, Control, LevelLow, Reset, Trim};

fn main() {
    let bus = Recorder::new();
    let mut chip = Access::new(bus.transport(), bus.delay());
    let _ = chip.modify(|trim: Trim| trim); // error: `with_shadow`
    let _ = chip.read_adjacent::<(Control, Trim)>(); // error: not adjacent
    let _ = chip.read_adjacent::<(LevelLow, Control)>(); // error: not adjacent
    let _ = chip.write_adjacent((Trim::ZEROED, Reset::ZEROED)); // error: not adjacent
    

    let mut lcd = basic::Basic::new(bus.transport(), bus.delay());
    let _ = lcd.write_adjacent((basic::Caset::ZEROED, basic::Madctl::ZEROED)); // error: no `auto_increment`
}
