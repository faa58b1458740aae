//! The overview's tables of buses and video limits.

use minijinja::Value;
use regloom_lower::notes;
use regloom_spec::model::{Bus, Chip, Interface, Quantity, VideoLimit};

use super::markdown::{Markdown, markdown};
use super::outline::Outline;
use super::prose::{self, expression, reason, table};

pub(super) fn interfaces(outline: &Outline<'_>) -> Value {
    let rows = outline.chip.interfaces.iter().map(|interface| {
        let name = markdown!("**{}**<br>{}", title(interface.bus), Markdown::code(interface.bus.name()));
        [name, details(outline, interface), reason(&interface.doc, interface.source.as_ref())]
    });
    table(["Bus", "Details", "Notes"], rows)
}

pub(super) fn timing(chip: &Chip) -> Value {
    let mut rows = Vec::new();
    for interface in &chip.interfaces {
        for (kind, limits) in ["Write", "Read", "Read of a stream"].into_iter().zip(interface.transfer_limits()) {
            let [cycle, low, high] =
                limits.times.limits().map(|(_, time)| range(&time.min, &time.max).unwrap_or_default());
            if [&cycle, &low, &high].iter().any(|cell| !cell.is_empty()) {
                rows.push([Markdown::text(title(interface.bus)), Markdown::text(kind), cycle, low, high]);
            }
        }
    }
    table(["Bus", "Transfer", "Cycle", "Low", "High"], rows)
}

pub(super) fn title(bus: Bus) -> &'static str {
    match bus {
        Bus::Spi4 => "4-wire SPI",
        Bus::Spi3 => "3-wire SPI",
        Bus::SpiStartByte => "SPI with a start byte",
        Bus::I8080 => "8080 parallel",
        Bus::M6800 => "6800 parallel",
        Bus::I2c => "I2C",
        Bus::Spi => "SPI",
        Bus::Dsi => "MIPI DSI",
        Bus::Rgb => "RGB video",
    }
}

fn details(outline: &Outline<'_>, interface: &Interface) -> Markdown {
    let numbers = |list: &[u8]| (!list.is_empty()).then(|| Markdown::join(list, ", "));
    let hex = |number: u16| prose::code(number.into(), 8);
    let flag = |label: &str, flag: u16| (flag != 0).then(|| markdown!("{}: {}", label, hex(flag)));
    let addresses = Markdown::join(interface.addresses.iter().map(|address| hex((*address).into())), ", ");
    let mut lines = vec![
        numbers(&interface.widths).map(|widths| markdown!("Widths: {} bits", widths)),
        numbers(&interface.lanes).map(|lanes| markdown!("Lanes: {}", lanes)),
        (!addresses.is_empty()).then(|| markdown!("Addresses: {}", addresses)),
        interface.max_write_clock.as_ref().map(|clock| markdown!("Writes at up to {}", clock)),
        interface.max_read_clock.as_ref().map(|clock| markdown!("Reads at up to {}", clock)),
        (interface.read_dummy > 0).then(|| markdown!("Dummy cycles before a read: {}", interface.read_dummy)),
        flag("Start byte", interface.start_byte.into()),
        flag("Read flag", interface.read_flag),
        flag("Write flag", interface.write_flag),
        flag("Increment flag", interface.increment_flag),
        interface.frames.as_ref().and_then(|frames| frames.crc).map(super::frames::crc),
        interface.generic.then(|| markdown!("Takes generic packets too")),
        interface.indexed_read.as_ref().map(|read| {
            let (enable, index) = (outline.field(read.enable), outline.field(read.index));
            markdown!("To read a locked command, set {} and count {} from {}", enable, index, read.first)
        }),
    ];
    for (width, mask) in &interface.register_pins {
        let mask = prose::code((*mask).into(), (*width).into());
        lines.push(Some(markdown!("Pins of addresses and parameters at {} bits: {}", width, mask)));
    }
    for setting in &interface.lane_setting {
        lines.push(Some(markdown!("Lanes when {}: {}", expression(&setting.when), numbers(&setting.lanes))));
    }
    Markdown::join(lines, "<br>")
}

pub(super) fn video_limits(chip: &Chip) -> Value {
    let rows = chip.video.iter().map(|limit| {
        let figures: Vec<_> = limit.of.iter().map(|figure| figure.name()).collect();
        let bus = limit.bus.map(|bus| markdown!("on {}", title(bus)));
        [
            Markdown::code(&figures.join(" + ")),
            markdown!("{} be {}", notes::obligation(limit.severity), bounds(limit)),
            Markdown::join([bus, limit.when.as_ref().map(expression)], ", "),
            reason(&limit.doc, limit.source.as_ref()),
        ]
    });
    table(["Figure", "Limit", "When", "Notes"], rows)
}

fn range(min: &Option<Quantity>, max: &Option<Quantity>) -> Option<Markdown> {
    match (min, max) {
        (Some(min), Some(max)) => Some(markdown!("**{} to {}**", min, max)),
        (Some(min), None) => Some(markdown!("at least **{}**", min)),
        (None, Some(max)) => Some(markdown!("at most **{}**", max)),
        (None, None) => None,
    }
}

fn bounds(limit: &VideoLimit) -> Markdown {
    let multiple = limit.multiple_of.map(|step| markdown!("a multiple of **{}**", step));
    let choices = match limit.one_of.as_slice() {
        [] => None,
        [only] => Some(markdown!("**{}**", only)),
        several => Some(markdown!("one of **{}**", Markdown::join(several, ", "))),
    };
    Markdown::join([range(&limit.min, &limit.max), multiple, choices], " and ")
}
