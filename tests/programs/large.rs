//! Uses items from several of the files of `large`.

use large::runtime::record::Recorder;
use large::runtime::{Sequence, code, constant, sequence};
use large::{Large, Level, Mode, R0, R500, Slpout, Trim, TrimSide, sequences};

const FAST: R500 = R500::RESET.with_mode(Mode::Fast);
const INIT: Sequence<Large> = sequence![Slpout, FAST, R0::RESET];

fn main() {
    let bus = Recorder::new();
    let mut chip = Large::new(bus.transport(), bus.delay());
    chip.run(INIT).unwrap();
    chip.write(Level::new(code!(300))).unwrap();
    chip.write(constant!(Trim::ZEROED.with_side(TrimSide::Right).with_step(code!(9)))).unwrap();
    chip.run(sequences::WAKE).unwrap();
    println!("{bus}{FAST:?}");
}
