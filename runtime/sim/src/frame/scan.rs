//! From the memory to what the panel shows.

use regloom_spec::model::{Screen, Shows};

use super::pixel::swapped;
use super::{Picture, Registers, View};

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [0xFF; 3];

/// `stored` gives the colour at an index of the memory, if that is known.
pub(super) fn picture(
    stored: impl Fn(usize) -> Option<[u8; 3]>,
    screen: Screen<'_>,
    registers: &Registers<'_>,
    view: Option<&View>,
) -> Picture {
    let (shows, width, height) = (screen.shows, usize::from(screen.width), registers.rows(screen));
    let (glass, (columns, rows)) = view.map_or((Default::default(), (width, height)), |it| (it.glass, it.size));
    let [white, black, inverted, eight_colors, swaps_red_blue] =
        [&shows.white, &shows.black, &shows.inverted, &shows.eight_colors, &shows.swap_red_blue]
            .map(|condition| registers.holds(condition));
    let [mirror_columns, mirror_rows, bottom_up, blank_is_white] =
        [&shows.mirror_columns, &shows.mirror_rows, &shows.bottom_up, &shows.blank_is_white]
            .map(|condition| registers.holds(condition));
    let is_dark = registers.0.is_kept_dark();
    if white || black || is_dark == Some(true) {
        return Picture::new(columns, vec![if white && is_dark != Some(true) { WHITE } else { BLACK }; columns * rows]);
    }

    let shown = |color: [u8; 3]| {
        let color = swapped(color, swaps_red_blue != glass.bgr);
        let color = color.map(|level| if inverted != glass.inverted { !level } else { level });
        color.map(|level| if eight_colors { (level >> 7) * 0xFF } else { level })
    };
    let flip = |index: usize, len: usize, flips: bool| if flips { len - 1 - index } else { index };
    // Glass that is not described lies wherever the memory's first columns and rows come out.
    let (left, top) = match view.is_some_and(|view| view.is_described) {
        true => (glass.column.into(), glass.row.into()),
        false => {
            (usize::from(mirror_columns) * (width - columns), usize::from(mirror_rows) * height.saturating_sub(rows))
        }
    };
    // One-bit memories keep all their rows, and scroll through those that are not driven too.
    let lines = if registers.0.chip().mono_memory.is_some() { screen.height.into() } else { height };
    let mut pixels = Vec::with_capacity(columns * rows);
    for y in 0..rows {
        let gate = top + flip(y, rows, glass.flipped);
        if gate >= height {
            pixels.resize(pixels.len() + columns, BLACK);
            continue;
        }
        let line = flip(gate, height, mirror_rows != bottom_up);
        match row_on_line(shows, registers, line, lines).map(|row| flip(row, lines, bottom_up)) {
            Some(row) => pixels.extend((0..columns).map(|x| {
                let source = left + flip(x, columns, glass.mirrored);
                stored(row * width + flip(source, width, mirror_columns))
                    .filter(|_| is_dark.is_some())
                    .map_or_else(|| chequerboard(x, y), shown)
            })),
            None => pixels.resize(pixels.len() + columns, if blank_is_white { WHITE } else { BLACK }),
        }
    }
    Picture::new(columns, pixels)
}

/// The row of memory that a line shows, or `None` if it is blank. An area whose settings are unknown does not apply.
fn row_on_line(shows: &Shows, registers: &Registers<'_>, line: usize, height: usize) -> Option<usize> {
    let number = |expression| registers.number(expression).map(|number| number as usize);
    let applies = |when: &Option<_>| when.is_none() || registers.holds(when);

    let bands = shows.partial.iter().filter(|band| applies(&band.when));
    let mut bands = bands.filter_map(|band| Some((band, number(&band.first)?, number(&band.last)?))).peekable();
    let holds_line =
        |first, last| if first <= last { first <= line && line <= last } else { first <= line || line <= last };
    if bands.peek().is_some() && !applies(&bands.find(|(_, first, last)| holds_line(*first, *last))?.0.scrolls) {
        return Some(line);
    }

    let scrolled = shows.scroll.as_ref().filter(|scroll| applies(&scroll.when)).and_then(|scroll| {
        let (first, start) = (number(&scroll.first)?, number(&scroll.start)?);
        let lines = number(&scroll.lines)?.min(height.checked_sub(first)?);
        let offset = line.checked_sub(first).filter(|offset| *offset < lines)?;
        Some(first + (start % lines + lines - first % lines + offset) % lines)
    });
    Some(scrolled.unwrap_or(line))
}

fn chequerboard(x: usize, y: usize) -> [u8; 3] {
    const SQUARE: usize = 8;
    [if (x / SQUARE + y / SQUARE).is_multiple_of(2) { 0x66 } else { 0x99 }; 3]
}
