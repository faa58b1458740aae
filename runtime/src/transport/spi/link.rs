//! The transactions that all SPI transports are made of.
//!
//! Chip select and flushing belong to the `SpiDevice`, as embedded-hal asks. But a device may leave chip select low
//! when its pin fails or its future is dropped, and the next command would then run into the last one. So an empty
//! transaction, which flushes and deselects, follows any that did not end well. No operation is ever empty, because
//! some HALs refuse those.

use embedded_hal::spi::Operation;

use crate::transport::platform::{self, COPIES_FLASH, FLASH_BYTES};
use crate::twins::twins;

/// Holds a whole number of pixels of 2, 3 or 4 bytes.
const BATCH_BYTES: usize = 384;
/// A fill writes its batch this many times in one transaction, where the platform takes as much.
const BATCHES_PER_TRANSACTION: usize = 16;
/// Holds a 9-bit command of two words and 255 dummy clocks.
pub(super) const LEAD_BYTES: usize = 35;

#[derive(Debug)]
pub(in crate::transport) struct SpiLink<S> {
    pub(super) spi: S,
    /// Set while chip select may have been left low.
    unfinished: bool,
}

impl<S> SpiLink<S> {
    pub(super) const fn new(spi: S) -> Self {
        Self { spi, unfinished: false }
    }
}

pub(in crate::transport) trait Word: Copy + 'static {}

impl<W: Copy + 'static> Word for W {}

/// Moves data that began `clocks` into a read back to the start of `buffer`. `lead` is the bytes read before `buffer`.
pub(super) fn realign(lead: &[u8], clocks: usize, buffer: &mut [u8]) {
    let (Some(mut previous), late @ 1..) = (lead.last().copied(), clocks % 8) else { return };
    for byte in buffer {
        let [aligned, _] = (u16::from_be_bytes([previous, *byte]) << late).to_be_bytes();
        previous = core::mem::replace(byte, aligned);
    }
}

/// Up to `count` whole repeats of `pattern`, as many as `buffer` holds.
#[inline(always)]
fn repeat<'a>(pattern: &[u8], count: usize, buffer: &'a mut [u8]) -> &'a [u8] {
    let mut len = 0;
    for _ in 0..count {
        let Some(slots) = buffer.get_mut(len..len + pattern.len()) else { break };
        slots.iter_mut().zip(pattern).for_each(|(slot, byte)| *slot = *byte);
        len += pattern.len();
    }
    buffer.get(..len).unwrap_or_default()
}

twins!(
    /// Ends a transaction whose future was dropped, or that failed and could not be ended then.
    #[inline(always)]
    pub(in crate::transport) async fn settle<W: Word, S: SpiDevice<W>>(link: &mut SpiLink<S>) -> Result<(), S::Error> {
        if link.unfinished { io!(end(link)) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    async fn end<W: Word, S: SpiDevice<W>>(link: &mut SpiLink<S>) -> Result<(), S::Error> {
        link.unfinished = true;
        io!(link.spi.transaction(&mut []))?;
        link.unfinished = false;
        Ok(())
    }

    #[inline]
    pub(in crate::transport) async fn transaction<W: Word, S: SpiDevice<W>>(
        link: &mut SpiLink<S>,
        operations: &mut [Operation<'_, W>],
    ) -> Result<(), S::Error> {
        io!(settle(link))?;
        io!(settled_transaction(link, operations))
    }

    /// A transaction straight after [`settle`], or after one that ended well.
    #[inline(always)]
    pub(in crate::transport) async fn settled_transaction<W: Word, S: SpiDevice<W>>(
        link: &mut SpiLink<S>,
        operations: &mut [Operation<'_, W>],
    ) -> Result<(), S::Error> {
        if CAN_BE_DROPPED {
            link.unfinished = true;
        }
        let result = match operations {
            [Operation::Write(words)] => io!(link.spi.write(words)),
            _ => io!(link.spi.transaction(operations)),
        };
        if let Err(error) = result {
            // The first error is the one to report.
            let _ = io!(end(link));
            return Err(error);
        }
        if CAN_BE_DROPPED {
            link.unfinished = false;
        }
        Ok(())
    }

    /// The one function behind every frame. It leaves out a last write that is empty.
    pub(in crate::transport) async fn exchange<S: SpiDevice>(
        link: &mut SpiLink<S>,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), S::Error> {
        let operations = match operations {
            [operations @ .., Operation::Write([])] | operations => operations,
        };
        io!(settle(link))?;
        io!(settled_transaction(link, operations))
    }

    /// Writes `prefix`, then `data`, in one transaction. Either may be empty.
    #[inline]
    pub(in crate::transport) async fn write<W: Word, S: SpiDevice<W>>(
        link: &mut SpiLink<S>,
        prefix: &[W],
        data: &[W],
    ) -> Result<(), S::Error> {
        io!(settle(link))?;
        io!(settled_write(link, prefix, data))
    }

    #[inline(always)]
    async fn settled_write<W: Word, S: SpiDevice<W>>(
        link: &mut SpiLink<S>,
        prefix: &[W],
        data: &[W],
    ) -> Result<(), S::Error> {
        match (prefix, data) {
            ([], []) => Ok(()),
            ([], words) | (words, []) => io!(settled_transaction(link, &mut [Operation::Write(words)])),
            _ => io!(settled_transaction(link, &mut [Operation::Write(prefix), Operation::Write(data)])),
        }
    }

    /// Like [`write`], for bytes that may be in flash.
    #[inline(always)]
    pub(in crate::transport) async fn write_whole<S: SpiDevice>(
        link: &mut SpiLink<S>,
        prefix: &[u8],
        data: &[u8],
    ) -> Result<(), S::Error> {
        io!(settle(link))?;
        io!(settled_write_whole(link, prefix, data))
    }

    #[inline(always)]
    pub(in crate::transport) async fn settled_write_whole<S: SpiDevice>(
        link: &mut SpiLink<S>,
        prefix: &[u8],
        data: &[u8],
    ) -> Result<(), S::Error> {
        if COPIES_FLASH && platform::is_in_flash(data) && data.len() <= FLASH_BYTES {
            let mut copy = [0; if COPIES_FLASH { FLASH_BYTES } else { 0 }];
            let copy = copy.get_mut(..data.len()).unwrap_or_default();
            copy.iter_mut().zip(data).for_each(|(slot, byte)| *slot = *byte);
            // The compiler could otherwise undo the copy.
            return io!(settled_write(link, prefix, core::hint::black_box(copy)));
        }
        io!(settled_write(link, prefix, data))
    }

    /// Writes `data` in as many transactions as the platform needs. Each starts with `prefix`, which may be empty.
    #[inline(always)]
    pub(in crate::transport) async fn write_parts<S: SpiDevice>(
        link: &mut SpiLink<S>,
        prefix: &[u8],
        data: &[u8],
    ) -> Result<(), S::Error> {
        io!(settle(link))?;
        io!(settled_write_parts(link, prefix, data))
    }

    #[inline(always)]
    pub(in crate::transport) async fn settled_write_parts<S: SpiDevice>(
        link: &mut SpiLink<S>,
        prefix: &[u8],
        mut data: &[u8],
    ) -> Result<(), S::Error> {
        let room = platform::spi_room(!prefix.is_empty(), data);
        if data.is_empty() {
            return Ok(());
        }
        // Nearly every write is one part, and this shape of loop tests that once.
        loop {
            let (part, rest) = if data.len() > room { data.split_at(room) } else { (data, &[][..]) };
            io!(settled_write_whole(link, prefix, part))?;
            if rest.is_empty() {
                return Ok(());
            }
            data = rest;
        }
    }

    /// Writes `command`, lets `dummy` clocks pass and fills `buffer`, in one transaction.
    pub(in crate::transport) async fn read<S: SpiDevice>(
        link: &mut SpiLink<S>,
        command: &[u8],
        dummy: u8,
        buffer: &mut [u8],
    ) -> Result<(), S::Error> {
        let mut lead = [0; LEAD_BYTES];
        let lead = lead.get_mut(..usize::from(dummy).div_ceil(8)).unwrap_or_default();
        let operations: &mut [_] = match (command, &mut *lead) {
            (_, _) if buffer.is_empty() => return Ok(()),
            ([], []) => &mut [Operation::Read(buffer)],
            ([], lead) => &mut [Operation::Read(lead), Operation::Read(buffer)],
            (_, []) => &mut [Operation::Write(command), Operation::Read(buffer)],
            (_, lead) => &mut [Operation::Write(command), Operation::Read(lead), Operation::Read(buffer)],
        };
        io!(transaction(link, operations))?;
        realign(lead, usize::from(dummy), buffer);
        Ok(())
    }

    /// Writes `pattern` `count` times. Each transaction starts with `prefix`, which may be empty.
    ///
    /// A long pattern, such as the caller's buffer full of one colour, is sent from where it lies.
    pub(in crate::transport) async fn fill<S: SpiDevice>(
        link: &mut SpiLink<S>,
        prefix: &[u8],
        pattern: &[u8],
        mut count: usize,
    ) -> Result<(), S::Error> {
        let mut buffer;
        let batch = if count > 1 && pattern.len() <= BATCH_BYTES / 2 {
            buffer = [0; BATCH_BYTES];
            repeat(pattern, count, &mut buffer)
        } else {
            pattern
        };
        let Some(per_batch @ 1..) = batch.len().checked_div(pattern.len()) else { return Ok(()) };
        if !platform::is_in_flash(batch) && batch.len() <= platform::spi_room(!prefix.is_empty(), batch) {
            let most = platform::spi_repeats(!prefix.is_empty(), batch.len()).min(BATCHES_PER_TRANSACTION);
            let mut operations: [_; 1 + BATCHES_PER_TRANSACTION] = core::array::from_fn(|_| Operation::Write(batch));
            operations[0] = Operation::Write(prefix);
            let first = usize::from(prefix.is_empty());
            while count > 0 {
                let mut last = (count / per_batch).min(most);
                count -= last * per_batch;
                if let Some(slot) = operations.get_mut(last + 1).filter(|_| count > 0 && last < most) {
                    *slot = Operation::Write(batch.get(..count * pattern.len()).unwrap_or_default());
                    (last, count) = (last + 1, 0);
                }
                io!(transaction(link, operations.get_mut(first..=last).unwrap_or_default()))?;
            }
        }
        for _ in 0..count {
            io!(write_parts(link, prefix, pattern))?;
        }
        Ok(())
    }
);
