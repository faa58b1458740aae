//! Curves, such as a gamma ladder's, as a picture.

use regloom_lower::words;

use super::svg::{Style, Svg};

/// Each colour shows on a light page and on a dark one.
const COLOURS: [&str; 4] = ["#2f81f7", "#db6d28", "#2ea043", "#a371f7"];
pub(super) const MOST_CURVES: usize = COLOURS.len();

const LEFT: u32 = 90;
const TOP: u32 = 30;
const WIDTH: u32 = 512;
const HEIGHT: u32 = 280;
const GRID: u32 = 4;

/// Each curve has a name and its points, in ascending order.
pub(super) fn draw(curves: &[(&str, Vec<(u16, f64)>)], unit: &str, title: &str) -> String {
    let points = || curves.iter().flat_map(|(_, points)| points);
    let last = points().map(|(x, _)| u32::from(*x)).max().unwrap_or(1).max(1);
    // A ratio is seen against the whole of its span.
    let span = if unit == "x" { (0.0, 1.0) } else { (0.0, 0.0) };
    let (low, high) = points().fold(span, |(low, high): (f64, f64), (_, y)| (low.min(*y), high.max(*y)));
    let place = |(x, y): &(u16, f64)| {
        let down = (high - y) / (high - low).max(f64::MIN_POSITIVE) * f64::from(HEIGHT);
        (LEFT + u32::from(*x) * WIDTH / last, TOP + down.round() as u32)
    };

    let (mut svg, mut grid) = (Svg::default(), String::new());
    svg.text((LEFT, TOP / 2 - 3), title, Style::MUTED_START);
    for line in 0..=GRID {
        let (number, y) = (last * line / GRID, TOP + HEIGHT * line / GRID);
        let x = LEFT + number * WIDTH / last;
        grid += &format!("M{LEFT} {y}h{WIDTH}M{x} {TOP}v{HEIGHT}");
        let level = high - (high - low) * f64::from(line) / f64::from(GRID);
        svg.text((LEFT - 8, y), &words::measured(level, unit), Style::MUTED_END);
        svg.text((x, TOP + HEIGHT + 14), &number.to_string(), Style::MUTED);
    }
    svg.lines(&grid);
    let mut y = TOP + HEIGHT + 20;
    for (index, ((name, points), colour)) in curves.iter().zip(COLOURS).enumerate() {
        // Two polarities are often alike, so a curve is wider than those that are drawn over it.
        let width = 2 * (curves.len() - index);
        y += 18;
        svg.curve(points.iter().map(place), colour, width);
        svg.curve([(LEFT, y), (LEFT + 24, y)].into_iter(), colour, width);
        svg.text((LEFT + 34, y), name, Style::MUTED_START);
    }
    svg.finish(LEFT + WIDTH + 24, y + 14)
}
