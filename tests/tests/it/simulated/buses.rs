//! A sample of the chips over every bus that each has. The transports encode, and the simulator's own parsers decode.

use std::sync::Arc;
use std::time::Duration;

use embedded_hal::digital::PinState;
use ili9221::Ili9221;
use ili9806h::Ili9806h;
use ili9881c::Ili9881c;
use jd9365d::Jd9365d;
use regloom_runtime::bus::{self, Bus, HasBus};
use regloom_runtime::transport::{
    Dsi, FlexPins, Parallel, ParallelPins, PixelLayout, Spi3, Spi3Packed, SpiStartByte, TransportType,
};
use regloom_sim::{ChipState, Memory, Op, Rule, Simulator};
use regloom_spec::model::{self, Chip, Element, FieldRef};

use super::any_bus::AnyBus;
use super::sequences::{Flow, Lcd, flows, needs_a_lit_panel, traffic};
use super::spec;

/// One way to wire a chip up.
struct Wiring<B> {
    name: String,
    /// The layouts of pixels that it can carry.
    layouts: &'static [PixelLayout],
    connect: fn(&Simulator) -> AnyBus<B>,
}

/// The blocking and the async wiring of one transport.
macro_rules! wirings {
    ($name:expr, $layouts:expr, |$sim:ident| $transport:expr) => {
        [
            Wiring { name: $name.into(), layouts: $layouts, connect: |$sim| AnyBus::blocking($transport) },
            Wiring {
                name: format!("{}, async", $name),
                layouts: $layouts,
                connect: |$sim| AnyBus::asynchronous($transport),
            },
        ]
    };
}

/// A port and plain pins for each width, with the pins that carry parameters.
macro_rules! parallel {
    ($bus:ident, $on_pins:ident: $(($width:literal, $mask:literal, $layouts:expr)),*) => {
        Vec::from_iter([$(
            wirings!(format!("{} port of {}", stringify!($bus), $width), $layouts, |sim| {
                Parallel::new(sim.parallel_port::<bus::$bus, $width>().unwrap()).with_register_pins($mask)
            }),
            wirings!(format!("{} on {} pins", stringify!($bus), $width), $layouts, |sim| {
                let pins = sim.parallel_pins::<bus::$bus, $width>().unwrap();
                let port = ParallelPins::$on_pins(pins.cs, pins.dc, pins.strobe, pins.read, FlexPins::new(pins.data));
                Parallel::new(port).with_register_pins($mask)
            }),
        )*].into_iter().flatten())
    };
}

const RGB565: &[PixelLayout] = &[PixelLayout::Rgb565];
const RGB666: &[PixelLayout] = &[PixelLayout::Rgb666];
const RGB888: &[PixelLayout] = &[PixelLayout::Rgb888];
const ANY: &[PixelLayout] = &[PixelLayout::Rgb565, PixelLayout::Rgb666, PixelLayout::Rgb888];

/// What is particular to a chip: typed reads with the datasheet's answers, and its pixel command.
trait Subject: regloom_runtime::Chip {
    const NAME: &str;

    fn identify<B: Bus>(lcd: &mut Lcd<Self, B>, sim: &Simulator)
    where
        Self: HasBus<B>;

    /// Writes `pixels`, and then `fill` four times; `false` on a chip without frame memory.
    fn draw<B: Bus>(_lcd: &mut Lcd<Self, B>, _pixels: &[u8], _fill: &[u8]) -> bool
    where
        Self: HasBus<B>,
    {
        false
    }
}

macro_rules! draw_with {
    ($command:expr) => {
        fn draw<B: Bus>(lcd: &mut Lcd<Self, B>, pixels: &[u8], fill: &[u8]) -> bool
        where
            Self: HasBus<B>,
        {
            let mut stream = lcd.stream($command).unwrap();
            stream.write(pixels).unwrap();
            stream.fill(fill, 4).unwrap();
            true
        }
    };
}

impl Subject for Ili9806h {
    const NAME: &str = "ili9806h";

    fn identify<B: Bus>(lcd: &mut Lcd<Self, B>, sim: &Simulator)
    where
        Self: HasBus<B>,
    {
        // One with a dummy clock on SPI, and two that SPI reads by index.
        assert_eq!(lcd.read::<ili9806h::Rddidif>().unwrap().encode(), Ok([0x00, 0x80, 0x00]));
        assert_eq!(lcd.read::<ili9806h::DeviceCode>().unwrap().encode(), Ok([0x00, 0x98, 0x26]));
        sim.set("VCM1_Mk", 0b011).unwrap();
        sim.set("NVM_Read_Data_3", 0xA5).unwrap();
        assert_eq!(lcd.read::<ili9806h::Rdnvm>().unwrap().encode(), Ok([0, 0x30, 0, 0, 0, 0xA5]));
    }

    draw_with!(ili9806h::Ramwr);
}

impl Subject for Ili9221 {
    const NAME: &str = "ili9221";

    fn identify<B: Bus>(lcd: &mut Lcd<Self, B>, sim: &Simulator)
    where
        Self: HasBus<B>,
    {
        assert_eq!(lcd.read::<ili9221::DriverCode>().unwrap().encode(), Ok([0x92, 0x21]));
        sim.set("STATUS.L", 0xD5).unwrap();
        assert_eq!(lcd.read::<ili9221::Status>().unwrap().encode(), Ok([0xD5, 0x00]));
    }

    draw_with!(ili9221::WriteGram);
}

impl Subject for Ili9881c {
    const NAME: &str = "ili9881c";

    fn identify<B: Bus>(lcd: &mut Lcd<Self, B>, _: &Simulator)
    where
        Self: HasBus<B>,
    {
        assert_eq!(lcd.read::<ili9881c::Id4>().unwrap().code(), 0x98811C);
        assert_eq!(lcd.read::<ili9881c::Vcom1>().unwrap().millivolts(), Ok(-1488));
    }

    draw_with!(ili9881c::Ramwr);
}

impl Subject for Jd9365d {
    const NAME: &str = "jd9365d";

    fn identify<B: Bus>(lcd: &mut Lcd<Self, B>, _: &Simulator)
    where
        Self: HasBus<B>,
    {
        assert_eq!(lcd.read::<jd9365d::Rddpm>().unwrap().encode(), Ok([0x08]));
    }
}

#[derive(Default)]
struct Pixels(Vec<u8>);

impl Memory for Pixels {
    fn write(&mut self, _: &ChipState, _: Element, data: &[u8]) {
        self.0.extend(data);
    }
}

fn check<C: Subject + HasBus<B>, B: Bus>(wirings: impl IntoIterator<Item = Wiring<B>>) {
    let chip = spec(C::NAME);
    let flows = Vec::from_iter(flows(&chip).into_iter().filter(|flow| !needs_a_lit_panel(flow)));
    let expected = Vec::from_iter(flows.iter().map(|flow| traffic_without_wires::<C>(flow, &chip)));
    for wiring in wirings {
        println!("{} over {}", C::NAME, wiring.name);
        let connect = || {
            let sim = Simulator::new(Arc::clone(&chip));
            (Lcd::<C, B>::new((wiring.connect)(&sim), sim.delay()), sim)
        };
        for (flow, expected) in flows.iter().zip(&expected) {
            let (mut lcd, sim) = connect();
            let name = &flow.sequence.about.name;
            flow.run(&mut lcd, &sim, &chip).unwrap_or_else(|error| panic!("{name}: {error}"));
            let mut sent = traffic(&sim);
            sent.retain(|(_, op)| !matches!(op, Op::Write { element: Some(it), .. } if selects_index(&chip, *it)));
            assert_eq!(&sent, expected, "{name}");
        }
        let (mut lcd, sim) = connect();
        C::identify(&mut lcd, &sim);
        for layout in wiring.layouts {
            pixels_arrive(&mut lcd, &sim, *layout);
        }
        sim.check().unwrap();
        every_register_holds_what_is_written(&mut lcd, &sim, &chip);
    }
}

fn traffic_without_wires<C: Subject>(flow: &Flow, chip: &Arc<Chip>) -> Vec<(Duration, Op)> {
    let sim = Simulator::new(Arc::clone(chip));
    flow.run(&mut Lcd::<C, _>::new(AnyBus::blocking(sim.transport()), sim.delay()), &sim, chip).unwrap();
    traffic(&sim)
}

fn selects_index(chip: &Chip, element: Element) -> bool {
    let mut enables = chip.interfaces.iter().filter_map(|interface| Some(interface.indexed_read.as_ref()?.enable));
    enables.any(|enable| matches!(enable, FieldRef::Field { command, .. } if command == element.command))
}

fn pixels_arrive<C: Subject + HasBus<B>, B: Bus>(lcd: &mut Lcd<C, B>, sim: &Simulator, layout: PixelLayout) {
    let (size, bits) = match layout {
        PixelLayout::Rgb565 => (2, 0xFF),
        PixelLayout::Rgb666 => (3, 0xFC),
        _ => (3, 0xFF),
    };
    let mut random = fastrand::Rng::with_seed(5);
    let pixels = Vec::from_iter((0..size * 50).map(|_| random.u8(..) & bits));
    sim.attach(Pixels::default());
    lcd.transport_mut().set_pixel_layout(layout);
    if C::draw(lcd, &pixels, &pixels[..size]) {
        let arrived = sim.with_memory(|memory: &mut Pixels, _| memory.0.clone());
        assert_eq!(arrived, Some([&pixels[..], &pixels[..size].repeat(4)].concat()), "{layout:?}");
    }
}

/// Random bits break the chip's rules, so only the framing has to be clean.
fn every_register_holds_what_is_written<C: HasBus<B>, B: Bus>(lcd: &mut Lcd<C, B>, sim: &Simulator, chip: &Chip) {
    let mut random = fastrand::Rng::with_seed(9);
    sim.set("awake", 1).unwrap();
    let keys = Vec::from_iter(chip.locks.iter().flat_map(|lock| &lock.unlock));
    keys.iter().for_each(|(key, data)| lcd.write_raw(key.address, data).unwrap());
    let is_plain = |command: &&model::Command| {
        let steers = command.resets.is_some() || command.burns_nvm || !command.sets.is_empty();
        let selects_page = chip.page_select.as_ref().is_some_and(|select| select.command == command.id);
        let stores_all = command.access.writable() && command.fields.iter().all(|field| field.access.writable());
        stores_all && !steers && !selects_page && !command.stream && !keys.iter().any(|key| key.0.command == command.id)
    };
    let mut checked = 0;
    for command in chip.commands.iter().filter(is_plain) {
        let element = command.elements().last().unwrap();
        if selects_index(chip, element) {
            continue;
        }
        let (name, mut data) = (command.element_name(element.index), vec![0; command.byte_len()]);
        random.fill(&mut data);
        element.page.into_iter().for_each(|page| lcd.select_page(page.into()).unwrap());
        lcd.write_raw(element.address, &data).unwrap();
        assert_eq!(sim.bytes(&name).unwrap().as_ref(), Some(&data), "{name}");
        if command.access.readable() && command.fields.iter().all(|field| field.reports.is_none()) {
            let mut read = vec![0; data.len()];
            lcd.read_raw(element.address, &mut read).unwrap();
            assert_eq!(read, data, "{name}");
        }
        checked += 1;
    }
    assert!(checked >= 8, "only {checked} registers were written");
    assert_eq!(sim.findings().into_iter().find(|finding| finding.rule == Rule::Framing), None);
}

#[test]
fn these_tests_cover_every_bus_and_width_that_carries_commands() {
    let buses = |name: &str| {
        let chip = spec(name);
        let interfaces = chip.interfaces.iter().filter(|interface| interface.bus != model::Bus::Rgb);
        Vec::from_iter(interfaces.map(|interface| format!("{} {:?}", interface.bus.name(), interface.widths)))
            .join(", ")
    };
    assert_eq!(buses("ili9806h"), "i8080 [8, 9, 16, 18, 24], spi3 [], dsi []");
    assert_eq!(buses("ili9221"), "i8080 [8, 9, 16, 18], m6800 [8, 9, 16, 18], spi_start_byte []");
    assert_eq!([buses("ili9881c"), buses("jd9365d")], ["dsi []", "dsi []"]);
}

#[test]
fn ili9806h_over_8080() {
    check::<Ili9806h, _>(parallel!(I8080, i8080:
        (8, 0xFF, ANY), (9, 0xFF, RGB666), (16, 0xFF, ANY), (18, 0xFF, RGB666), (24, 0xFF, RGB888)
    ));
}

#[test]
fn ili9806h_over_spi() {
    check::<Ili9806h, _>(wirings!("9-bit words", ANY, |sim| Spi3::new(sim.spi3().unwrap())));
    check::<Ili9806h, _>(wirings!("packed bytes", ANY, |sim| Spi3Packed::new(sim.spi3_packed().unwrap())));
}

#[test]
fn ili9221_over_8080_and_6800() {
    check::<Ili9221, _>(
        parallel!(I8080, i8080: (8, 0xFF, RGB565), (9, 0x1FE, RGB666), (16, 0xFFFF, RGB565), (18, 0x3FDFE, RGB666)),
    );
    check::<Ili9221, _>(
        parallel!(M6800, m6800: (8, 0xFF, RGB565), (9, 0x1FE, RGB666), (16, 0xFFFF, RGB565), (18, 0x3FDFE, RGB666)),
    );
}

#[test]
fn ili9221_over_spi_with_either_id() {
    fn wired(sim: &Simulator, id: PinState) -> SpiStartByte<regloom_sim::wire::SimSpi> {
        SpiStartByte::new(sim.spi_start_byte(id).unwrap(), id)
    }
    check::<Ili9221, _>(wirings!("ID low", RGB565, |sim| wired(sim, PinState::Low)));
    check::<Ili9221, _>(wirings!("ID high", RGB565, |sim| wired(sim, PinState::High)));
}

#[test]
fn the_dsi_chips_over_dcs_and_generic_packets() {
    let dcs = || wirings!("DCS packets", RGB888, |sim| Dsi::new(sim.dsi().unwrap()));
    let generic = || wirings!("generic packets", RGB888, |sim| Dsi::new(sim.dsi().unwrap()).with_generic_packets());
    check::<Ili9806h, _>(dcs());
    check::<Ili9881c, _>(dcs().into_iter().chain(generic()));
    check::<Jd9365d, _>(dcs().into_iter().chain(generic()));
}
