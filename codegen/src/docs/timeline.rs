//! The picture of a sequence: a line for each step, with a mark or a bar at its time.

use std::fmt::Write;

use regloom_lower::Landing;
use regloom_runtime::bytecode::Op;
use regloom_spec::model::{Action, Chip, Element, Event};
use regloom_spec::text::plural;

use super::flow::{Flow, Moment};
use super::outline;
use super::prose::microseconds;
use super::svg::{FONT, Style, Svg, Tint, text_width};

const HEADER: u32 = 22;
const LINE: u32 = 24;
const CHART: u32 = 360;
/// The width of what takes no time.
const MARK: u32 = 8;
const PADDING: u32 = 8;
/// More writes in a row than this are drawn as one line.
const MOST_WRITES: usize = 6;

const LEGEND: [(Tint, &str); 4] =
    [(Tint::Blue, "bus"), (Tint::Green, "wait"), (Tint::Violet, "pin"), (Tint::Amber, "put in by regloom")];

struct Line {
    label: String,
    start: u64,
    duration: u64,
    tint: Tint,
}

pub(super) fn draw(chip: &Chip, flow: &Flow<'_>) -> String {
    let lines = lines(chip, flow);
    let longest = lines.iter().map(|line| line.label.len()).max().unwrap_or(0).max(16);
    let left = text_width(longest, FONT) + 2 * PADDING;
    let (start, end) = (left + PADDING, left + PADDING + CHART);
    let position = |us: u64| start + (u128::from(us) * u128::from(CHART) / u128::from(flow.duration.max(1))) as u32;
    let bottom = HEADER + lines.len() as u32 * LINE;

    let mut svg = Svg::default();
    let mut axis = format!("M{start} {}v4", HEADER - 4);
    svg.text((start, HEADER / 2 - 2), "0", Style::MUTED);
    if flow.duration > 0 {
        let _ = write!(axis, "M{end} {}v4", HEADER - 4);
        svg.text((end + 2 * MARK, HEADER / 2 - 2), &microseconds(flow.duration), Style::MUTED_END);
    }
    svg.lines(&axis);
    svg.rect((left, HEADER), (CHART + PADDING + 2 * MARK, bottom - HEADER), Tint::Blank);
    for (top, line) in (HEADER..).step_by(LINE as usize).zip(&lines) {
        svg.rect((0, top), (left, LINE), line.tint);
        svg.text((PADDING, top + LINE / 2), &line.label, Style { anchor: Some("start"), ..Style::INK });
        let from = position(line.start);
        svg.rect((from, top + 5), ((position(line.start + line.duration) - from).max(MARK), LINE - 10), line.tint);
    }
    let mut x = 0;
    for (tint, name) in LEGEND.into_iter().filter(|(tint, _)| lines.iter().any(|line| line.tint == *tint)) {
        svg.rect((x, bottom + 9), (12, 12), tint);
        svg.text((x + 18, bottom + 15), name, Style::MUTED_START);
        x += text_width(name.len(), FONT) + 32;
    }
    svg.finish(end + 2 * MARK + 1, bottom + LINE)
}

fn lines(chip: &Chip, flow: &Flow<'_>) -> Vec<Line> {
    let is_own_write = |moment: &Moment<'_>| {
        matches!(moment.op, Op::Write { .. }) && moment.landing.selects.is_none() && moment.step.is_some()
    };
    let mut lines = Vec::new();
    for run in flow.moments.chunk_by(|moment, next| is_own_write(moment) && is_own_write(next)) {
        if run.len() > MOST_WRITES {
            lines.push(Line { label: plural(run.len(), "write"), start: run[0].start, duration: 0, tint: Tint::Blue });
        } else {
            lines.extend(run.iter().map(|moment| line(chip, moment)));
        }
    }
    lines
}

fn line(chip: &Chip, moment: &Moment<'_>) -> Line {
    let name = |element: &Element| chip[element.command].element_name(element.index);
    let time = |us: &u32| microseconds((*us).into());
    let (label, tint) = match (moment.op, moment.step.map(|step| &step.action)) {
        (Op::Write { address, .. }, step) => match moment.landing {
            Landing { selects: Some(page), .. } => (format!("select page {page}"), Tint::Blue),
            Landing { element: Some(element), .. } if step.is_none() => {
                (format!("unlock: {}", name(&element)), Tint::Blue)
            }
            Landing { element: Some(element), .. } => (name(&element), Tint::Blue),
            _ => (format!("write {}", outline::address(chip, address)), Tint::Blue),
        },
        (Op::Wait { us, since: Some(_) }, _) if let Some(need) = &moment.need => {
            let event = match need.after {
                Event::Reset => "reset",
                Event::Any => "a write",
                Event::Command(command) => &chip[command].about.name,
            };
            (format!("{} since {event}", time(&us)), Tint::Green)
        }
        (Op::Wait { us, since: Some(_) }, _) => (format!("wait up to {}", time(&us)), Tint::Green),
        (Op::Wait { us, .. }, _) => (format!("wait {}", time(&us)), Tint::Green),
        (Op::Reset { pulse_us }, _) => (format!("reset pulse {}", time(&pulse_us)), Tint::Violet),
        (_, Some(Action::Pin { pin, high })) => {
            (format!("{} {}", chip[*pin].about.name, if *high { "high" } else { "low" }), Tint::Violet)
        }
        (_, Some(Action::Poll { until, .. })) => (format!("poll {}", name(&until.element)), Tint::Blue),
        (_, Some(Action::Check { pattern, .. })) => (format!("check {}", name(&pattern.element)), Tint::Blue),
        _ => (String::new(), Tint::Blank),
    };
    let tint = if moment.step.is_some() { tint } else { Tint::Amber };
    Line { label, start: moment.start, duration: moment.duration(), tint }
}
