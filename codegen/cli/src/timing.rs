//! Works out a video mode's clocks, from a panel and from what the caller says.

use std::path::Path;

use regloom_spec::model::{Blanking, Bus, VideoMode, VideoTiming};
use regloom_spec::{Draft, Panel, Provider};

use crate::input::refuse_second_dash;
use crate::job::{Job, Stop, fail_if};
use crate::{Format, Message, Outcome, Part};

/// The figures of a video mode. Each that is given overrides the panel's.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Mode {
    /// The visible pixels: width and height.
    pub size: Option<(u32, u32)>,
    /// In pixels.
    pub horizontal: Option<Blanking>,
    /// In lines.
    pub vertical: Option<Blanking>,
    /// Frames per second.
    pub hz: Option<f64>,
    /// In hertz. The frame rate then follows from it.
    pub pixel_clock: Option<f64>,
    /// The number of DSI lanes; none for parallel video.
    pub lanes: Option<u8>,
    /// Bits per pixel on the link.
    pub bpp: Option<u8>,
}

/// What [`timing`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeForm {
    /// The clocks and the findings.
    Clocks(Format),
    /// A `struct drm_display_mode` for Linux.
    Drm,
    /// A `panel-timing` node for a device tree.
    DeviceTree,
}

/// Works out a video mode's clocks, and checks the limits of `chip`, or else of any panel's chip.
pub fn timing(files: &dyn Provider, panel: Option<&Path>, chip: Option<&Path>, mode: &Mode, form: ModeForm) -> Outcome {
    Job::run(files, |job| {
        refuse_second_dash(panel.iter().chain(&chip))?;
        let panel = panel.map(|path| Panel::try_from(Draft::read_from(job, path).finish()?)).transpose()?;
        let mode = complete(mode, panel.as_ref())?;
        let chip = match (chip, panel) {
            (Some(chip), _) => job.chip(chip)?,
            (None, Some(panel)) => panel.chip,
            (None, None) => {
                job.say(Message::Note("no chip is given with `--chip`, so no limit is checked".into()));
                job.chip(Path::new(regloom_lower::standard::NAME))?
            }
        };
        let needs_lanes = chip.interface(Bus::Dsi).is_some() && chip.interface(Bus::Rgb).is_none();
        match (mode.lanes, mode.bpp) {
            (None, _) if needs_lanes => return Err(lacking("--lanes")),
            (Some(_), None) => return Err(lacking("--bpp")),
            _ => {}
        }

        let timing = regloom_sim::timing(&chip, mode);
        let render = |colour| format!("{timing}\n{}", timing.findings.render(&chip.sources, colour));
        match form {
            ModeForm::Clocks(format) => job.show(format, &timing, render)?,
            ModeForm::Drm => job.add(Part::Text(timing.drm_mode())),
            ModeForm::DeviceTree => job.add(Part::Text(timing.device_tree())),
        }
        if !matches!(form, ModeForm::Clocks(_)) && !timing.findings.is_empty() {
            job.say(Message::Findings(timing.findings.clone(), chip.sources));
        }
        fail_if(timing.findings.has_errors())
    })
}

fn complete(given: &Mode, panel: Option<&Panel>) -> Result<VideoMode, Stop> {
    let video = panel.and_then(|panel| panel.video);
    let (width, height) = given.size.or(panel.and_then(|panel| panel.size)).ok_or_else(|| lacking("--size"))?;
    let timing = VideoTiming {
        horizontal: given.horizontal.or(video.map(|video| video.horizontal)).ok_or_else(|| lacking("--horizontal"))?,
        vertical: given.vertical.or(video.map(|video| video.vertical)).ok_or_else(|| lacking("--vertical"))?,
        hz: given.hz.or(given.pixel_clock).or(video.map(|video| video.hz)).ok_or_else(|| lacking("--hz"))?,
    };
    let mut mode = VideoMode::new(width, height, timing);
    if let Some(clock) = given.pixel_clock {
        let (line, frame) = mode.totals();
        mode.timing.hz = clock / (line * frame) as f64;
    }
    mode.lanes = given.lanes.or(panel.and_then(|panel| panel.lanes));
    mode.bpp = given.bpp.or(panel.and_then(|panel| panel.bpp));
    Ok(mode)
}

fn lacking(flag: &str) -> Stop {
    Stop::Usage(format!("the mode is not complete: give {flag}, or a panel that has it"))
}
