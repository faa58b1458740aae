//! The part of a chip's description that only a chip with frames has.

use super::{ChipInfo, each, item};
use crate::bus::BusKind;
use crate::frame::Frames;

impl<'a> ChipInfo<'a> {
    /// The frames of each bus that has any. A transport without wires is given the first.
    #[must_use]
    pub const fn with_frames(mut self, frames: &'a [Frames<'a>]) -> Self {
        self.frames = frames;
        self
    }

    /// Says that the datasheet's addresses have more than 16 bits. An address in a description is then its low `shift`
    /// bits, below a position in `segments`, which holds the other bits in rising order.
    #[must_use]
    pub const fn with_wide_addresses(mut self, shift: u8, segments: &'a [u32]) -> Self {
        self.segments = (shift, segments);
        self
    }

    /// The frames that a transport on `bus` must carry.
    pub const fn frames_on(&self, bus: BusKind) -> Option<&'a Frames<'a>> {
        each!(frames in self.frames => {
            if frames.bus as u8 == bus as u8 || matches!(bus, BusKind::Virtual) {
                return Some(frames);
            }
        });
        None
    }

    /// The datasheet's address for one in a description.
    #[inline(always)]
    pub const fn datasheet_address(&self, address: u16) -> u32 {
        let (shift, segments) = self.segments;
        match item(segments, (address as usize).unbounded_shr(shift as u32)) {
            Some(segment) => *segment | self.low_bits(address as u32),
            None => address as u32,
        }
    }

    /// The way back, unless the address is far from every command.
    #[inline(always)]
    pub(crate) fn described_address(&self, address: u32) -> Option<u16> {
        if !self.has_wide_addresses() {
            return address.try_into().ok();
        }
        let ((shift, segments), low) = (self.segments, self.low_bits(address));
        let segment = segments.iter().position(|first| *first == address ^ low)?;
        ((segment as u32).unbounded_shl(shift.into()) | low).try_into().ok()
    }

    pub(crate) const fn has_wide_addresses(&self) -> bool {
        !self.segments.1.is_empty()
    }

    /// Whether a write or a read of an address has a frame of its own on any bus.
    pub(crate) const fn has_own_frame(&self, address: u16, writes: bool) -> bool {
        each!(frames in self.frames => {
            if (if writes { &frames.write } else { &frames.read }).own_of(address).is_some() {
                return true;
            }
        });
        false
    }

    /// Whether a page switch must read its register first.
    pub(crate) const fn has_shared_page_select(&self) -> bool {
        matches!(&self.page_select, Some(select) if !select.kept.is_empty())
    }

    pub(crate) const fn framed_read_dummy(&self, bus: BusKind) -> u8 {
        if let Some(frames) = self.frames_on(bus) { frames.read_dummy } else { 0 }
    }

    #[inline(always)]
    const fn low_bits(&self, address: u32) -> u32 {
        address & !u32::MAX.unbounded_shl(self.segments.0 as u32)
    }
}
