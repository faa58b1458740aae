//! RGB565 on an ST7789, with regloom and with mipidsi, through buffers of one size.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hint::black_box;

use embedded_graphics::image::{Image, ImageRawBE};
use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::pixelcolor::raw::RawU16;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use mipidsi::interface::SpiInterface;
use st7789v_240x320::runtime::transport::Spi4;
use st7789v_240x320::{PANEL, chip::St7789v};

use crate::board::{Delay, Pin, Spi, Traffic};

const SCREEN: Size = Size::new(240, 320);
const PIXELS: usize = (SCREEN.width * SCREEN.height) as usize;
const BUFFER_BYTES: usize = 512;
pub const WORKLOADS: [&str; 7] = ["fill", "image", "colors", "tiles", "text", "filled-text", "lines"];

struct Inputs {
    bytes: Vec<u8>,
    colors: Vec<Rgb565>,
    text: String,
}

fn draw<D: DrawTarget<Color = Rgb565>>(target: &mut D, workload: &str, inputs: &Inputs) -> Result<(), D::Error> {
    let (screen, color) = black_box((Rectangle::new(Point::zero(), SCREEN), Rgb565::new(3, 41, 17)));
    let font = MonoTextStyleBuilder::new().font(&FONT_10X20).text_color(color);
    let text = |font: MonoTextStyleBuilder<'static, _>| {
        Text::with_baseline(&inputs.text, screen.top_left, black_box(font.build()), Baseline::Top)
    };
    match workload {
        "fill" => target.fill_solid(&screen, color),
        "image" => Image::new(&ImageRawBE::new(&inputs.bytes, screen.size.width), screen.top_left).draw(target),
        "colors" => target.fill_contiguous(&screen, inputs.colors.iter().copied()),
        "text" => text(font).draw(target).map(drop),
        "filled-text" => text(font.background_color(Rgb565::BLUE)).draw(target).map(drop),
        "lines" => {
            let across = (0..240).step_by(8).flat_map(|x| [Point::new(x, 0), Point::new(x, 319)]);
            let down = (0..320).step_by(8).flat_map(|y| [Point::new(0, y), Point::new(239, y)]);
            let stroke = black_box(PrimitiveStyle::with_stroke(color, 1));
            across.chain(down).try_for_each(|end| Line::new(screen.center(), end).into_styled(stroke).draw(target))
        }
        _ => Rectangle::new(Point::zero(), SCREEN / 16)
            .points()
            .try_for_each(|tile| target.fill_solid(&black_box(Rectangle::new(tile * 16, Size::new_equal(16))), color)),
    }
}

/// The pixels that DCS traffic writes, by row and column.
fn picture(log: &[(bool, u8)]) -> BTreeMap<(u16, u16), u16> {
    let (mut picture, mut columns, mut rows) = (BTreeMap::new(), 0..=0, 0..=0);
    for transfer in log.chunk_by(|_, (is_data, _)| *is_data) {
        let words = Vec::from_iter(transfer[1..].chunks(2).map(|pair| u16::from_be_bytes([pair[0].1, pair[1].1])));
        match transfer[0].1 {
            0x2A => columns = words[0]..=words[1],
            0x2B => rows = words[0]..=words[1],
            0x2C => picture.extend(rows.clone().flat_map(|y| columns.clone().map(move |x| (y, x))).zip(words)),
            other => panic!("{other:02X}h is not drawing"),
        }
    }
    picture
}

fn run(mut target: impl DrawTarget<Color = Rgb565, Error: Debug>, workload: &str, traffic: &Traffic) {
    let words = (0..PIXELS as u32).map(|index| (index.wrapping_mul(2_654_435_761) >> 13) as u16);
    let inputs = Inputs {
        bytes: words.clone().flat_map(u16::to_be_bytes).collect(),
        colors: words.map(|word| RawU16::new(word).into()).collect(),
        text: ["The quick brown fox 0123\njumps over the lazy dog."; 8].join("\n"),
    };
    // The first drawing also sets the chip up.
    target.clear(Rgb565::BLACK).unwrap();
    let mut work = || draw(black_box(&mut target), workload, black_box(&inputs)).unwrap();
    let picture = picture(&traffic.log(&mut work));
    crate::report(traffic, &mut work, picture);
}

pub fn run_driver(is_ours: bool, workload: &str) {
    let (traffic, mut buffer) = (&Traffic::default(), [0; BUFFER_BYTES]);
    let (spi, dc, buffer) = (Spi(traffic), Pin(traffic), black_box(buffer.as_mut_slice()));
    if is_ours {
        run(St7789v::new(Spi4::new(spi, dc), Delay).into_panel(PANEL, buffer), workload, traffic);
    } else {
        let builder = mipidsi::Builder::new(mipidsi::models::ST7789, SpiInterface::new(spi, dc, buffer));
        run(builder.init(&mut Delay).unwrap(), workload, traffic);
    }
}
