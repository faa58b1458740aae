//! Arguments of the wrong type.

use access::runtime::record::Recorder;
use access::{Access, Control, LevelLow, Limit, Reset, Trim};

fn main() {
    let bus = Recorder::new();
    let mut chip = Access::new(bus.transport(), bus.delay());
    let _ = Trim::ZEROED.with_gain(4); // error: code!(n)
    let _ = chip.write(Control); // error: `::RESET` or `::ZEROED`
    let _ = chip.read_adjacent::<(Trim, Reset)>(); // error: can be read
    let _ = chip.write_adjacent((LevelLow::ZEROED, Limit::ZEROED)); // error: can be written
}
