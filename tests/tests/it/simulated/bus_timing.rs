//! Clocks and strobes, against sections 15.6 of the ILI9221's datasheet and 15.4 of the ILI9806H's.

use std::time::Duration;

use ili9221::{DriverCode, Ili9221, RamAddress};
use ili9806h::Ili9806h;
use regloom_runtime::bus::{HasBus, I8080, M6800, Spi4, SpiStartByte, Strobe, Timing};
use regloom_runtime::transport::{FlexPins, Parallel, ParallelPins};
use regloom_sim::Simulator;

use super::spec;

fn messages(sim: &Simulator) -> Vec<String> {
    sim.findings().into_iter().map(|finding| finding.message).collect()
}

#[test]
fn the_limits_are_constants() {
    const SPI: Timing = <Ili9221 as HasBus<SpiStartByte>>::TIMING;
    const { assert!(SPI.write.allows(10_000_000) && !SPI.write.allows(10_000_001) && !SPI.read.allows(5_000_001)) };
    let parallel = <Ili9221 as HasBus<I8080>>::TIMING.write;
    assert_eq!((parallel.low_ns.min, parallel.low_ns.max), (Some(50), Some(500)));
    assert!(parallel.allows(1_000_000) && !parallel.allows(999_999));

    // The frame memory's 355 ns and 90 ns leave 5 ns of its cycle to share, and a register's halves leave 25 ns.
    assert_eq!(<Ili9806h as HasBus<I8080>>::TIMING.holds(false).read_ns, [357, 103]);
    let uneven = Strobe::new().with_cycle_ns(Some(100), None).with_high_ns(Some(10), Some(20));
    assert_eq!(Timing::new().with_write(uneven).holds(true).write_ns, [20, 80]);
}

#[test]
fn a_clock_is_judged_once_for_writes_and_once_for_reads() {
    let sim = Simulator::new(spec("ili9221"));
    let mut lcd = Ili9221::new(sim.transport(), sim.delay());
    sim.set_bus_clock::<SpiStartByte>(8_000_000).unwrap();
    lcd.write(RamAddress([0, 0])).unwrap();
    assert!(sim.findings().is_empty());
    lcd.read::<DriverCode>().unwrap();
    lcd.read::<DriverCode>().unwrap();
    sim.set_bus_clock::<M6800>(400_000).unwrap();
    lcd.write(RamAddress([0, 0])).unwrap();
    let expected = [
        "a read on spi_start_byte runs at 8 MHz, but the chip takes at most 5 MHz",
        "a write on m6800 runs at 400 kHz, but the chip takes at least 1 MHz",
    ];
    assert_eq!(messages(&sim), expected);
    assert!(sim.set_bus_clock::<Spi4>(1).is_err());
}

#[test]
fn plain_pins_with_a_delay_keep_the_chips_times() {
    let run = |pin_ns, own_ns: Option<u32>| {
        let sim = Simulator::new(spec("ili9221"));
        let pins = sim.parallel_pins::<I8080, 8>().unwrap();
        let delay = pins.timed(Duration::from_nanos(pin_ns));
        let port = ParallelPins::i8080(pins.cs, pins.dc, pins.strobe, pins.read, FlexPins::new(pins.data));
        let port = if let Some(ns) = own_ns { port.with_timing(delay, ns, 150) } else { port.with_delay(delay) };
        let mut lcd = Ili9221::new(Parallel::new(port), sim.delay());
        lcd.write(RamAddress([1, 2])).unwrap();
        assert_eq!((lcd.read::<DriverCode>().unwrap().0, sim.get("AD").unwrap()), ([0x92, 0x21], Some(0x102)));
        messages(&sim)
    };
    assert_eq!(run(0, None), [""; 0]);
    assert_eq!(run(8, Some(0))[0], "the strobe's low time in a write is 8 ns, but must be at least 50 ns");
    assert_eq!(run(1000, None), ["the strobe's low time in a write is 1.05 us, but must be at most 500 ns"]);
}
