//! Plain MIPI DCS, standing in for a chip that is not known.
//!
//! Such a chip has registers of its own, and may have pages that reuse the standard's addresses. So a write is taken
//! for a standard command only where nothing before it suggests otherwise.

use regloom_spec::model::Chip;

use crate::recognition::FIRST_VENDOR_ADDRESS;

/// The name of the bundled spec.
pub const NAME: &str = "mipi-dcs";

/// How far apart two registers of one run may be.
const RUN_GAP: u16 = 4;

/// Whether this is the standard itself, and not a chip that is based on it.
pub fn is_standard(chip: &Chip) -> bool {
    chip.name() == NAME && chip.sources.get(chip.about.span.file).is_some_and(|file| file.path().is_none())
}

/// Tells the vendor's writes from the standard's, as they come. The default is the state after a reset.
#[derive(Clone, Copy, Debug, Default)]
pub struct VendorWrites {
    /// Any of them may have changed what the standard's addresses mean.
    has_come: bool,
    is_page_unknown: bool,
    /// The address of the write before, if that gave one byte to a register of the vendor's.
    run: Option<u16>,
}

impl VendorWrites {
    /// Takes a write, and says whether it is the vendor's. With a chip that is known, none is.
    pub fn take(&mut self, chip: &Chip, address: u16, data: &[u8]) -> bool {
        if !is_standard(chip) {
            return false;
        }
        let is_vendors = self.claims(chip, address, data);
        // Where makers put their page switches. A last byte of 0 is the standard's page.
        if let (0xFE | 0xFF, [.., page]) | (0xE0, [page]) = (address, data) {
            self.is_page_unknown = *page != 0;
        }
        self.has_come |= is_vendors;
        self.run = (is_vendors && data.len() == 1).then_some(address);
        is_vendors
    }

    fn claims(self, chip: &Chip, address: u16, data: &[u8]) -> bool {
        let element = chip.elements_at(None, address).first().filter(|_| address < FIRST_VENDOR_ADDRESS);
        let Some(command) = element.map(|element| &chip[element.command]) else { return true };
        // A command without data is no register write, on any page.
        if !self.has_come || data.is_empty() && command.access.writable() {
            return false;
        }
        let is_in_run = data.len() == 1 && self.run.is_some_and(|last| address.wrapping_sub(last) <= RUN_GAP);
        let is_padded = data == [0] && !command.sets.is_empty();
        let takes_data = command.access.writable() && (command.stream || !command.rows.is_empty() || is_padded);
        self.is_page_unknown || is_in_run || !takes_data
    }
}
