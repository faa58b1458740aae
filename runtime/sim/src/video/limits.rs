//! Which limits a mode breaks, and the smallest change that mends each.

use regloom_spec::Severity;
use regloom_spec::model::{Bus, Chip, Quantity, Variable, VideoFigure, VideoLimit, VideoMode};

use crate::{Finding, Rule, text};

pub(super) fn check(chip: &Chip, mode: &VideoMode) -> Vec<Finding> {
    let bus = if mode.lanes.is_some() || chip.interface(Bus::Rgb).is_none() { Bus::Dsi } else { Bus::Rgb };
    let limits: Vec<&VideoLimit> = chip.video.iter().filter(|limit| limit.bus.is_none_or(|own| own == bus)).collect();
    let mut findings: Vec<Finding> = lane_count(chip, mode).into_iter().collect();
    let lanes_are_reported = !findings.is_empty();
    let broken: Vec<(&VideoLimit, String)> =
        limits.iter().filter_map(|limit| Some((*limit, breach(limit, mode)?))).collect();
    for (limit, message) in &broken {
        let outranked = broken.iter().any(|(other, _)| other.of == limit.of && other.severity > limit.severity);
        if outranked || lanes_are_reported && limit.of == [VideoFigure::Lanes] {
            continue;
        }
        let message = match nearest_sum(limit, &limits, mode) {
            Some(nearest) => format!("{message}; the nearest legal value is {nearest}"),
            None => message.clone(),
        };
        let finding = Finding::new(Rule::OutOfRange, limit.severity, message).with_note(&limit.doc);
        findings.push(finding.with_source(&limit.source).with_help(remedies(limit, &limits, chip, mode)));
    }
    if chip.video.is_empty() {
        let message = format!("the spec of {} gives no video limits, so the mode is not checked", chip.name());
        findings.push(Finding::new(Rule::Undocumented, Severity::Note, message).with_help("add `video` to the spec"));
    }
    findings
}

fn lane_count(chip: &Chip, mode: &VideoMode) -> Option<Finding> {
    let lanes = mode.lanes.filter(|_| !chip.interfaces.is_empty())?;
    let Some(dsi) = chip.interface(Bus::Dsi) else {
        let finding = Finding::error(Rule::OutOfRange, format!("the mode has lanes, but {} has no DSI", chip.name()));
        return Some(finding.with_help("leave the lanes out"));
    };
    let nearest = *dsi.lanes.iter().rev().min_by_key(|count| count.abs_diff(lanes)).filter(|count| **count != lanes)?;
    let allowed = text::list(dsi.lanes.iter().map(u8::to_string), "or");
    let message = format!("lanes is {lanes}, and must be {allowed}; the nearest legal value is {nearest}");
    Some(
        Finding::error(Rule::OutOfRange, message).with_source(&dsi.source).with_help(format!("set lanes to {nearest}")),
    )
}

fn sum(limit: &VideoLimit, mode: &VideoMode) -> Option<f64> {
    limit.of.iter().map(|figure| mode.figure(*figure)).sum()
}

/// What is wrong, if the limit applies and is broken.
fn breach(limit: &VideoLimit, mode: &VideoMode) -> Option<String> {
    let (demand, sum) = (demand(limit, mode)?, sum(limit, mode)?);
    let as_time = matches!(demand, Demand::Bound(_, bound) if is_time(bound));
    let name = limit.of.iter().map(|figure| figure.name()).collect::<Vec<_>>().join(" + ");
    let time = if as_time { format!(" ({:.3} us)", sum / mode.pixel_clock_hz() as f64 * 1e6) } else { String::new() };
    let must = if limit.severity == Severity::Error { "must" } else { "should" };
    Some(format!("{name} is {}{time}, and {must} be {demand}", amount(limit.of[0], sum)))
}

enum Demand<'a> {
    /// With `least` or `most`.
    Bound(&'static str, &'a Quantity),
    MultipleOf(u32),
    OneOf(&'a [u32]),
}

impl std::fmt::Display for Demand<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Bound(side, bound) => write!(f, "at {side} {bound}"),
            Self::MultipleOf(step) => write!(f, "a multiple of {step}"),
            Self::OneOf(values) => f.write_str(&text::list(values.iter().map(u32::to_string), "or")),
        }
    }
}

/// The part of a limit that a mode fails.
fn demand<'a>(limit: &'a VideoLimit, mode: &VideoMode) -> Option<Demand<'a>> {
    let lookup = |variable| if let Variable::Video(figure) = variable { mode.figure(figure) } else { None };
    if limit.when.as_ref().is_some_and(|when| when.holds(&lookup) != Some(true)) {
        return None;
    }
    let sum = sum(limit, mode)?;
    let measured = |bound: &Quantity| if is_time(bound) { sum / mode.pixel_clock_hz() as f64 } else { sum };
    let below = limit.min.as_ref().filter(|least| measured(least) < least.to_f64());
    let above = limit.max.as_ref().filter(|most| measured(most) > most.to_f64());
    let off_step = limit.multiple_of.filter(|step| sum % f64::from(*step) != 0.0);
    let unlisted = !limit.one_of.is_empty() && !limit.one_of.iter().any(|value| f64::from(*value) == sum);
    let bound = below.map(|least| Demand::Bound("least", least)).or(above.map(|most| Demand::Bound("most", most)));
    bound.or(off_step.map(Demand::MultipleOf)).or(unlisted.then_some(Demand::OneOf(&limit.one_of)))
}

fn is_time(bound: &Quantity) -> bool {
    bound.symbol() == "s"
}

fn amount(figure: VideoFigure, value: f64) -> String {
    let rounded = |value: f64| (value * 100.0).round() / 100.0;
    match figure {
        VideoFigure::FrameRate => format!("{} Hz", rounded(value)),
        VideoFigure::PixelClock => format!("{} MHz", rounded(value / 1e6)),
        VideoFigure::LaneRate => format!("{} Mbps", rounded(value / 1e6)),
        _ => value.to_string(),
    }
}

/// The nearest legal value of what the limit is on.
fn nearest_sum(limit: &VideoLimit, all: &[&VideoLimit], mode: &VideoMode) -> Option<String> {
    if is_rate(limit.of[0]) {
        let Demand::Bound(_, bound) = demand(limit, mode)? else { return None };
        return Some(amount(limit.of[0], bound.to_f64()));
    }
    // The sum alone matters here, so the limits on each of its terms are left aside.
    let same: Vec<&VideoLimit> = all.iter().copied().filter(|other| other.of == limit.of).collect();
    let mut rest = *mode;
    let mut spare = 0.0;
    for figure in &limit.of[1..] {
        spare += mode.figure(*figure)?;
        rest = with(&rest, *figure, 0.0);
    }
    let gathered = with(&rest, limit.of[0], mode.figure(limit.of[0])? + spare);
    nearest(limit, &same, &gathered, limit.of[0]).map(|value| value.to_string())
}

fn is_rate(figure: VideoFigure) -> bool {
    matches!(figure, VideoFigure::FrameRate | VideoFigure::PixelClock | VideoFigure::LaneRate)
}

/// Each single change that mends a limit.
fn remedies(limit: &VideoLimit, all: &[&VideoLimit], chip: &Chip, mode: &VideoMode) -> String {
    let knobs = if is_rate(limit.of[0]) { &[VideoFigure::FrameRate][..] } else { &limit.of };
    let change =
        |knob: &VideoFigure| Some(format!("{} to {}", knob.name(), amount(*knob, nearest(limit, all, mode, *knob)?)));
    let mut changes: Vec<String> = knobs.iter().filter_map(change).collect();
    if limit.of == [VideoFigure::LaneRate] {
        let works = |lanes: &&u8| {
            let changed = with(mode, VideoFigure::Lanes, (**lanes).into());
            all.iter().all(|other| {
                other.of != limit.of || other.severity < limit.severity || demand(other, &changed).is_none()
            })
        };
        let lanes = chip.interface(Bus::Dsi).and_then(|dsi| dsi.lanes.iter().find(works));
        changes.extend(lanes.map(|lanes| format!("lanes to {lanes}")));
    }
    match changes.as_slice() {
        [] => "no one figure can mend this alone: change several".into(),
        _ => format!("set {}", changes.join(", or ")),
    }
}

/// The value of `knob` nearest to the mode's that meets `limit`, and those in `others` that are on `knob` alone or
/// on the same sum.
fn nearest(limit: &VideoLimit, others: &[&VideoLimit], mode: &VideoMode, knob: VideoFigure) -> Option<f64> {
    const FARTHEST: u32 = 0x3_0000;
    let steps_per_unit = if knob == VideoFigure::FrameRate { 100.0 } else { 1.0 };
    let start = (mode.figure(knob)? * steps_per_unit).round();
    let binds =
        |other: &&&VideoLimit| (other.of == [knob] || other.of == limit.of) && other.severity == Severity::Error;
    let binding: Vec<&VideoLimit> = others.iter().filter(binds).copied().chain([limit]).collect();
    let candidates = (0..=FARTHEST).flat_map(|distance| [start - f64::from(distance), start + f64::from(distance)]);
    let legal = |value: &f64| {
        let changed = with(mode, knob, *value);
        changed.figure(knob) == Some(*value) && binding.iter().all(|each| demand(each, &changed).is_none())
    };
    candidates.filter(|steps| *steps > 0.0).map(|steps| steps / steps_per_unit).find(legal)
}

/// The mode with one figure changed. The clocks follow from the rest, so they cannot be set.
fn with(mode: &VideoMode, figure: VideoFigure, value: f64) -> VideoMode {
    let mut mode = *mode;
    let timing = &mut mode.timing;
    match figure {
        VideoFigure::Width => mode.width = value as u32,
        VideoFigure::Height => mode.height = value as u32,
        VideoFigure::Hsync => timing.horizontal.sync = value as u32,
        VideoFigure::Hbp => timing.horizontal.back_porch = value as u32,
        VideoFigure::Hfp => timing.horizontal.front_porch = value as u32,
        VideoFigure::Vsync => timing.vertical.sync = value as u32,
        VideoFigure::Vbp => timing.vertical.back_porch = value as u32,
        VideoFigure::Vfp => timing.vertical.front_porch = value as u32,
        VideoFigure::FrameRate => timing.hz = value,
        VideoFigure::Lanes => mode.lanes = Some(value as u8),
        VideoFigure::Bpp => mode.bpp = Some(value as u8),
        VideoFigure::PixelClock | VideoFigure::LaneRate => {}
    }
    mode
}
