//! Seeded random walks over four bundled chips' typed, raw and sequence calls, on every kind of device.
//!
//! Half of the walks have bus faults and dropped futures. [`Judge`] says what must hold.

mod judge;
mod wires;

use embedded_hal::delay::DelayNs;
use regloom_runtime::{AsyncDevice, Command, Device, ErrorKind, Pin, sequence};
use regloom_sim::Simulator;

use self::judge::Judge;
use self::wires::Wires;

const WALKS: u64 = 6;
const CALLS: usize = 60;

/// A command with any bytes. The walk is about where and when they land.
fn any<V: Command<Bytes = [u8; N]>, const N: usize>() -> V {
    V::decode(std::array::from_fn(|_| fastrand::u8(..)))
}

/// Walks one kind of device. Each entry in `$calls` is one or more calls that belong together.
macro_rules! walk_device {
    ($chip:ty, $Device:ident $(.$option:ident$(::<$size:literal>)?($($clock:ident)?))*, $wait:tt, $calls:tt) => {
        for seed in 0..WALKS {
            fastrand::seed(seed);
            let chip = super::spec(&stringify!($chip).to_lowercase());
            let wires = Wires { sim: Simulator::new(chip.clone()), is_faulty: seed % 2 == 1 };
            let mut judge = Judge::new(chip, wires.sim.clone());
            let mut lcd = $Device::<$chip, _, _>::new(wires.clone(), wires.clone())
                $(.$option$(::<$size>)?($($clock(&wires))?))*;
            let has_clock = stringify!($($option)*).contains("clock");
            for _ in 0..CALLS {
                walk_call!(lcd, wires, judge, $wait, $calls);
                let idle_us = *fastrand::choice(&[0, 0, 0, 2_000, 70_000]).unwrap();
                if has_clock {
                    wires.clone().delay_us(idle_us);
                } else {
                    wires.drive(async { finish!(lcd.wait_us(idle_us), $wait) });
                }
                judge.excuse();
            }
            judge.finish();
        }
    };
}

macro_rules! finish {
    ($call:expr, [$($await:ident)?]) => { $call$(.$await)? };
}

/// Makes one of the entries' calls, up to the first that fails.
macro_rules! walk_call {
    ($lcd:ident, $wires:ident, $judge:ident, $wait:tt, [$({ $($method:ident$(::<$type:ty>)?($($arguments:tt)*));+ })*]) => {
        let mut entries = 0..;
        let chosen = fastrand::usize(..[$(stringify!($($method)+)),*].len());
        SIM.set(Some($wires.sim.clone()));
        $(if entries.next() == Some(chosen) {
            let _ = $({
                let result = $wires.drive(async { finish!($lcd.$method$(::<$type>)?($($arguments)*), $wait) });
                let result = result.map(|result| result.map(drop).map_err(|error| error.kind));
                let call = concat!(stringify!($method), $(" ", stringify!($type),)? " ", stringify!($($arguments)*));
                judge_call(&mut $judge, &$wires, call, result)
            })&&+;
        })*
    };
}

/// Says whether the call worked.
fn judge_call(judge: &mut Judge, wires: &Wires, call: &'static str, result: Option<Result<(), ErrorKind<()>>>) -> bool {
    match result {
        Some(Ok(()) | Err(ErrorKind::BrokenRule | ErrorKind::UnknownValue)) => {}
        Some(Err(ErrorKind::Bus(()))) | None if wires.is_faulty => {}
        other => panic!("{call} gave {other:?}"),
    }
    if call.contains("sequences") {
        // The spec's sequences have waits of their own.
        judge.excuse();
    }
    let worked = result == Some(Ok(()));
    judge.follow(call, worked && !wires.is_faulty);
    worked
}

fn clock(wires: &Wires) -> impl FnMut() -> u32 + use<> {
    let sim = wires.sim.clone();
    // It wraps during the walk.
    move || (sim.elapsed().as_micros() as u32).wrapping_sub(1_000_000)
}

thread_local! {
    /// The chip of the present walk, for the calls that take one of its pins.
    static SIM: std::cell::RefCell<Option<Simulator>> = const { std::cell::RefCell::new(None) };
}

fn reset_pin() -> regloom_sim::SimPin {
    SIM.with_borrow(|sim| sim.as_ref().unwrap().reset_pin())
}

/// Walks all eight kinds of device. Those with a shadow also make the second list's calls.
macro_rules! walk {
    ($chip:ty, [$($calls:tt)*], [$($shadow_calls:tt)*]) => {
        walk!($chip, Device, [], [$($calls)*], [$($calls)* $($shadow_calls)*]);
        walk!($chip, AsyncDevice, [await], [$($calls)*], [$($calls)* $($shadow_calls)*]);
    };
    ($chip:ty, $Device:ident, $wait:tt, $calls:tt, $shadow_calls:tt) => {
        walk_device!($chip, $Device, $wait, $calls);
        walk_device!($chip, $Device.with_clock(clock), $wait, $calls);
        walk_device!($chip, $Device.with_shadow::<1024>(), $wait, $shadow_calls);
        walk_device!($chip, $Device.with_clock(clock).with_shadow::<1024>(), $wait, $shadow_calls);
    };
}

#[test]
fn ili9881c() {
    use ili9881c::*;
    use regloom_runtime::{Sequence, needs::Pins};

    const RESTART: Sequence<Ili9881c> = sequence![Swreset, PanelOperation::RESET, Slpout];
    const VENDOR: Sequence<Ili9881c> = sequence![page(3), raw(0x01, &[1]), raw(0x11, &[2]), Slpin, page(4)];
    const POWER_ON: Sequence<Ili9881c, Pins> = sequence![reset(), VghClamp::RESET];
    walk!(Ili9881c, [
        { write(Slpout) }
        { write(Slpin) }
        { write(Swreset) }
        { write(any::<Vcom1, _>()) }
        { write(any::<ThresholdHot, _>()) }
        { write_at(fastrand::usize(..256), any::<RedGamma, _>()) }
        { read::<Rddsdr>() }
        { modify(|value: PanelOperation| value.with_bgr_panel(true)) }
        { select_page(0); read_raw(0x0F, &mut [0]) }
        { select_page(3); write_raw(0x10, &[0x55]) }
        { write_raw(0xFF, &[0x98, 0x81, 0x00]); write_raw(0x11, &[]) }
        { reset(&mut reset_pin()) }
        { run(RESTART) }
        { run(VENDOR) }
        { run_with_pins(POWER_ON, Pin::RESET.wired_to(reset_pin())) }
        { run(sequences::EXIT_SLEEP) }
    ], [
        { modify(|value: Madctl| value) }
        { reset(&mut reset_pin()); replay() }
    ]);
}

#[test]
fn ili9806h() {
    use ili9806h::*;
    use regloom_runtime::Sequence;

    const SETUP: Sequence<Ili9806h> = sequence![Etmod::RESET, Pwctrl2::RESET, Slpout];
    const STANDBY: Sequence<Ili9806h> = sequence![Slpin, Etmod::RESET.with_dstb(true)];
    walk!(Ili9806h, [
        { write(Slpout) }
        { write(Slpin) }
        { write(Swreset) }
        { write(any::<Etmod, _>()) }
        { write(any::<Ifmode, _>()) }
        { write(any::<Enextc, _>()) }
        { read::<Rddsdr>() }
        { read::<DeviceCode>() }
        { write_raw(0xFF, &[0xFF, 0x98, 0x26]); write_raw(0xB7, &[fastrand::u8(..)]) }
        { write_raw(0x01, &[]) }
        { reset(&mut reset_pin()) }
        { run(SETUP) }
        { run(STANDBY) }
        { run(sequences::EXIT_SLEEP) }
    ], [
        { modify(|value: Etmod| value) }
        { reset(&mut reset_pin()); replay() }
    ]);
}

#[test]
fn jd9365d() {
    use jd9365d::*;
    use regloom_runtime::Sequence;

    const VENDOR: Sequence<Jd9365d> = sequence![page(1), raw(0x01, &[1]), raw(0x11, &[2]), Slpout, page(2)];
    const RESTART: Sequence<Jd9365d> = sequence![Slpin, Swreset, Slpout];
    walk!(Jd9365d, [
        { write(Slpout) }
        { write(Slpin) }
        { write(Swreset) }
        { write(any::<DsiInit0, _>()) }
        { write(any::<Password2, _>()) }
        { read::<Rddpm>() }
        { select_page(2); write_raw(0x10, &[0x55]) }
        { write_raw(0xE0, &[0x00]); write_raw(0x10, &[]) }
        { reset(&mut reset_pin()) }
        { run(VENDOR) }
        { run(RESTART) }
        { run(sequences::EXIT_SLEEP) }
    ], [
        { modify(|value: Madctl| value) }
        { reset(&mut reset_pin()); replay() }
    ]);
}

#[test]
fn ili9221() {
    use ili9221::*;
    use regloom_runtime::Sequence;

    const START: Sequence<Ili9221> = sequence![StartOscillation::ZEROED.with_osc(true), EntryMode::ZEROED];
    walk!(Ili9221, [
        { write(any::<StartOscillation, _>()) }
        { write(any::<DisplayControl2, _>()) }
        { write(any::<WriteMask, _>()) }
        { read::<DriverCode>() }
        { read::<Status>() }
        { write_raw(0x00, &[0x00, 0x01]) }
        { reset(&mut reset_pin()) }
        { run(START) }
    ], [
        { modify(|value: EntryMode| value) }
        { reset(&mut reset_pin()); replay() }
    ]);
}
