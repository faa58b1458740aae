//! Cyclic redundancy checks, a bit at a time: a table would be larger than most drivers.

use super::builders;
use crate::info::each;

/// A CRC, in the terms of the usual catalogues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crc {
    /// Its width: 8, 16 or 32.
    pub bits: u8,
    /// The polynomial, without its top bit.
    pub polynomial: u32,
    /// What the register starts from.
    pub initial: u32,
    /// Whether bytes, and the result, are taken lowest bit first.
    pub reflected: bool,
    /// What the result is XORed with.
    pub final_xor: u32,
    /// Whether it is sent low byte first.
    pub low_byte_first: bool,
    /// Whether a CRC of a whole transfer takes in the I2C address bytes too, as SMBus's does.
    pub i2c_address: bool,
}

impl Crc {
    /// One that is not reflected or inverted, and is sent high byte first.
    pub const fn new(bits: u8, polynomial: u32, initial: u32) -> Self {
        Self { bits, polynomial, initial, reflected: false, final_xor: 0, low_byte_first: false, i2c_address: false }
    }

    builders!(
        reflected with_reflected: bool,
        final_xor with_final_xor: u32,
        low_byte_first with_low_byte_first: bool,
        i2c_address with_i2c_address: bool
    );

    /// The CRC of `bytes`.
    pub const fn of(&self, bytes: &[u8]) -> u32 {
        self.result(self.update(self.start(), bytes))
    }

    #[inline(always)]
    pub(super) const fn len(&self) -> usize {
        self.bits as usize / 8
    }

    /// The register is kept in the top bits of a word, so that one loop serves every width.
    #[inline(always)]
    const fn spare_bits(&self) -> u32 {
        32u32.saturating_sub(self.bits as u32)
    }

    #[inline(always)]
    pub(super) const fn start(&self) -> u32 {
        self.initial.unbounded_shl(self.spare_bits())
    }

    pub(super) const fn update(&self, mut register: u32, bytes: &[u8]) -> u32 {
        let polynomial = self.polynomial.unbounded_shl(self.spare_bits());
        each!(&byte in bytes => {
            register ^= ((if self.reflected { byte.reverse_bits() } else { byte }) as u32) << 24;
            let mut bits = 8;
            while bits > 0 {
                register = if register >> 31 == 1 { register << 1 ^ polynomial } else { register << 1 };
                bits -= 1;
            }
        });
        register
    }

    #[inline(always)]
    const fn result(&self, register: u32) -> u32 {
        (if self.reflected { register.reverse_bits() } else { register.unbounded_shr(self.spare_bits()) })
            ^ self.final_xor
    }

    /// The result as a number whose high byte is the first on the wire.
    #[inline(always)]
    pub(super) const fn on_wire(&self, register: u32) -> u32 {
        let result = self.result(register);
        if self.low_byte_first { result.swap_bytes().unbounded_shr(self.spare_bits()) } else { result }
    }
}

#[cfg(test)]
mod tests {
    use super::Crc;

    /// The check values of Greg Cook's catalogue of CRCs.
    #[test]
    fn gives_the_catalogued_check_values() {
        let reflected = |crc: Crc| crc.with_reflected(true);
        for (crc, check) in [
            (Crc::new(8, 0x07, 0), 0xF4),
            (Crc::new(8, 0x31, 0xFF), 0xF7),
            (reflected(Crc::new(8, 0x31, 0)), 0xA1),
            (Crc::new(8, 0x2F, 0xFF).with_final_xor(0xFF), 0xDF),
            (Crc::new(16, 0x1021, 0xFFFF), 0x29B1),
            (reflected(Crc::new(16, 0x8005, 0xFFFF)), 0x4B37),
            (reflected(Crc::new(16, 0x1021, 0xB2AA)), 0x63D0),
            (reflected(Crc::new(32, 0x04C1_1DB7, u32::MAX)).with_final_xor(u32::MAX), 0xCBF4_3926),
        ] {
            assert_eq!(crc.of(b"123456789"), check, "{crc:?}");
        }
    }
}
