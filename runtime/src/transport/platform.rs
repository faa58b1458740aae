//! What the HALs of the target take at once. embedded-hal sets no limits, but they do.

use core::ops::Range;

/// Whether the buses belong to an operating system. Tests on any desktop then see what Linux would.
const IS_HOSTED: bool = cfg!(any(target_os = "linux", target_os = "android", target_os = "macos", windows));
const IS_BARE_ARM: bool = cfg!(all(target_os = "none", target_arch = "arm"));
const MAY_BE_ESP32: bool = cfg!(all(target_os = "none", any(target_arch = "xtensa", target_arch = "riscv32")));

/// The bytes of an I2C write that are copied into one operation. Linux refuses an operation of over 8,192, so with
/// room for an address of two more, whatever does not fit is an error there.
pub const I2C_BUFFER_BYTES: usize = 2 + if IS_HOSTED { 8192 } else { 132 };

/// The bytes that a stream of 9-bit words is packed into at a time, which hold whole pixels.
pub const PACKED_BUFFER_BYTES: usize = 27 * if IS_HOSTED { 151 } else { 20 };

/// spidev's limit on an SPI transaction, in which it rounds each operation up to the DMA's alignment.
const SPIDEV_BYTES: usize = 4096;
const SPIDEV_ALIGNMENT: usize = 128;
/// embassy-stm32's limit on a write by DMA.
const DMA_BYTES: usize = 65_535;
/// embassy-nrf copies a write from flash into a buffer, which holds 255 bytes on the smallest chips.
pub(crate) const FLASH_BYTES: usize = whole_pixels(255);

/// Whether bytes in flash are copied to RAM before they are written, as esp-hal's DMA needs.
pub(crate) const COPIES_FLASH: bool = MAY_BE_ESP32 || cfg!(test);

/// Rounds down to a whole number of pixels of 2, 3 or 4 bytes.
const fn whole_pixels(bytes: usize) -> usize {
    bytes - bytes % 12
}

const fn spidev_room(has_prefix: bool) -> usize {
    SPIDEV_BYTES - if has_prefix { SPIDEV_ALIGNMENT } else { 0 }
}

/// The most that one write may carry.
pub(crate) const MAX_WRITE: usize = whole_pixels(DMA_BYTES);

/// The most that one SPI transaction may carry after a short prefix, wherever the bytes lie.
pub(crate) const MAX_PART: usize = if IS_HOSTED { whole_pixels(spidev_room(true)) } else { FLASH_BYTES };

/// The most of `data` that one SPI transaction may carry, perhaps after a short prefix.
#[inline(always)]
pub(crate) fn spi_room(has_prefix: bool, data: &[u8]) -> usize {
    match (is_in_flash(data), IS_HOSTED) {
        (true, _) => FLASH_BYTES,
        (false, true) => whole_pixels(spidev_room(has_prefix)),
        (false, false) => MAX_WRITE,
    }
}

/// How many writes of `len` bytes one SPI transaction may carry.
#[inline(always)]
pub(crate) fn spi_repeats(has_prefix: bool, len: usize) -> usize {
    let blocks = len.div_ceil(SPIDEV_ALIGNMENT).max(1);
    if IS_HOSTED { spidev_room(has_prefix) / SPIDEV_ALIGNMENT / blocks } else { usize::MAX }
}

/// Goes by the memory map. To take RAM for flash costs only speed.
#[inline(always)]
pub(crate) fn is_in_flash(data: &[u8]) -> bool {
    /// The code region of every Cortex-M ends here.
    const ARM_RAM: usize = 0x2000_0000_u32 as usize;
    const ESP32_FLASH: [Range<u32>; 3] = [0x3C00_0000..0x3FC0_0000, 0x4000_0000..0x4040_0000, 0x4200_0000..0x4400_0000];

    #[cfg(test)]
    if tests::FLASH.as_ptr_range().contains(&data.as_ptr()) {
        return true;
    }
    let address = data.as_ptr().addr();
    IS_BARE_ARM && address < ARM_RAM || MAY_BE_ESP32 && ESP32_FLASH.iter().any(|it| it.contains(&(address as u32)))
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use embedded_hal::digital::PinState;
    use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};

    use crate::bus::Framing;
    use crate::transport::{Address, SpiRegisters, SpiStartByte, StreamTransport, Transport};

    /// Stands for flash, which a host does not tell from RAM.
    pub(super) static FLASH: [u8; 600] = [0xA5; 600];

    /// Refuses flash as esp-hal's DMA does, and keeps each transaction.
    #[derive(Default)]
    struct Dma(Vec<Vec<u8>>);

    impl ErrorType for Dma {
        type Error = ErrorKind;
    }

    impl SpiDevice for Dma {
        fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
            let writes = operations.iter().map(|operation| match operation {
                Operation::Write(bytes) if !FLASH.as_ptr_range().contains(&bytes.as_ptr()) => Ok(*bytes),
                _ => Err(ErrorKind::Other),
            });
            self.0.push(writes.collect::<Result<Vec<_>, _>>()?.concat());
            Ok(())
        }
    }

    #[test]
    fn bytes_in_flash_go_through_ram_in_parts_that_any_nrf_takes() {
        let address = Address::new(0x22, const { &Framing::new() });
        let mut bus = SpiRegisters::new(Dma::default());
        bus.write(address, &FLASH[..3]).unwrap();
        assert_eq!(bus.release().0, [[0x22, 0xA5, 0xA5, 0xA5]]);

        let mut bus = SpiStartByte::new(Dma::default(), PinState::Low);
        bus.write_more(address, &FLASH).unwrap();
        bus.fill(address, &FLASH[..300], 2).unwrap();
        bus.fill(address, &FLASH[..2], 1).unwrap();
        let sent = bus.release().0;
        assert_eq!(Vec::from_iter(sent.iter().map(|it| it.len() - 1)), [252, 252, 96, 252, 48, 252, 48, 2]);
        assert!(sent.iter().all(|it| it[1..].iter().all(|byte| *byte == 0xA5)));
    }
}
