//! The flash and the transfers that a job takes on framed chips, beside their published drivers.

use regloom_tests::cortex_m;

use super::flash::flash_bytes;
use super::table::{Figure, Line};
use super::{Result, firmware};

/// Each chip of `tests/bench/frames`, with its peer.
const CHIPS: [(&str, &str); 3] = [("scd41", "scd4x"), ("sx1262", "sx126x"), ("w5500", "w5500-ll")];

pub fn measure() -> Result<Vec<Line>> {
    let programs = firmware::build("frames", "profile.release.debug=false")?;
    let (baseline, mut lines) = (flash_bytes(&programs.join("baseline"))?, Vec::new());
    for (chip, peer) in CHIPS {
        let [ours, theirs] = ["regloom", "peer"].map(|side| programs.join(format!("{chip}-{side}")));
        let traffic = cortex_m::emulate(&theirs).ok_or("cannot run QEMU")?;
        firmware::expect_traffic(&ours, &traffic)?;
        let (ours, theirs) = (flash_bytes(&ours)? - baseline, flash_bytes(&theirs)? - baseline);
        let what = format!("Flash for a job on the {}, of {} transfers", chip.to_uppercase(), traffic.lines().count());
        lines.push(Line::new(what, Figure::Flash(ours), peer, Figure::Flash(theirs)));
    }
    Ok(lines)
}
