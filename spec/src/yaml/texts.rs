//! Lets equal texts share one allocation. Most of a spec is the same few keys and numbers, over and over.

use std::rc::Rc;

/// The texts seen lately. A new one takes the slot of any that hashes alike, so no input can make this slow or large.
pub(super) struct RecentTexts(Vec<Option<Rc<str>>>);

impl RecentTexts {
    const SLOT_BITS: u32 = 10;

    pub fn new() -> Self {
        Self(vec![None; 1 << Self::SLOT_BITS])
    }

    pub fn share(&mut self, text: &str) -> Rc<str> {
        const GOLDEN_RATIO: u32 = 0x9E37_79B9;
        let hash = text.bytes().fold(0u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(GOLDEN_RATIO));
        match &mut self.0[(hash >> (u32::BITS - Self::SLOT_BITS)) as usize] {
            Some(known) if **known == *text => Rc::clone(known),
            slot => Rc::clone(slot.insert(text.into())),
        }
    }
}
