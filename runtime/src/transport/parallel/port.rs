//! What a parallel transport needs of the hardware.

// As in embedded-hal-async, futures need not be `Send`.
#![allow(async_fn_in_trait)]

use crate::bus::{Bus, Holds};

const WORDS: usize = 128;

/// The level of the data/command pin, which some chips call RS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Phase {
    /// Low: a command or an index is written, or the status is read.
    Command,
    /// High: parameters or pixels.
    Data,
}

/// What the blocking and async ports share.
pub trait ParallelPortType {
    /// [`bus::I8080`](crate::bus::I8080) or [`bus::M6800`](crate::bus::M6800).
    type Bus: Bus;
    /// The port's own error.
    type Error;
    /// The number of data pins, at most 32. Bit 0 of a cycle is the lowest pin that the chip uses at this width.
    const WIDTH: u8;

    /// Says, before each command, how long the chip needs its strobes held. A port with times of its own ignores it.
    fn set_holds(&mut self, _holds: &Holds) {}

    /// Selects the chip. A port whose hardware does that needs neither this nor [`deselect`](Self::deselect).
    fn select(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Deselects the chip. It is called after an error too, and when a future is dropped.
    fn deselect(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// A parallel port, such as an external memory controller.
pub trait ParallelPort: ParallelPortType {
    /// Makes one write cycle for each item, and returns when the last has ended.
    fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Self::Error>;

    /// Makes one data cycle for each byte, on the lowest eight pins. A port with DMA can take the slice as it is.
    fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.write(Phase::Data, bytes.iter().map(|&byte| u32::from(byte)))
    }

    /// Makes one data cycle for each two bytes, on the lowest 16 pins, with the first byte on the upper eight.
    ///
    /// A port whose DMA can swap bytes can take the slice as it is. This version passes [`write_words`](Self::write_words)
    /// 128 at a time.
    fn write_pairs(&mut self, pairs: &[[u8; 2]]) -> Result<(), Self::Error> {
        let (mut rest, mut buffer) = (pairs, [0; WORDS]);
        while let words @ [_, ..] = take_words(&mut rest, &mut buffer) {
            self.write_words(words)?;
        }
        Ok(())
    }

    /// Makes one data cycle for each word, on the lowest 16 pins. A port with DMA can take the slice as it is.
    fn write_words(&mut self, words: &[u16]) -> Result<(), Self::Error> {
        self.write(Phase::Data, words.iter().map(|&word| u32::from(word)))
    }
}

/// A parallel port that can read.
pub trait ReadParallelPort: ParallelPort {
    /// Makes one read cycle.
    fn read(&mut self, phase: Phase) -> Result<u32, Self::Error>;
}

/// The async twin of [`ParallelPort`].
pub trait AsyncParallelPort: ParallelPortType {
    /// See [`ParallelPort::write`].
    async fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Self::Error>;

    /// See [`ParallelPort::write_bytes`].
    async fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.write(Phase::Data, bytes.iter().map(|&byte| u32::from(byte))).await
    }

    /// See [`ParallelPort::write_pairs`].
    async fn write_pairs(&mut self, pairs: &[[u8; 2]]) -> Result<(), Self::Error> {
        let (mut rest, mut buffer) = (pairs, [0; WORDS]);
        while let words @ [_, ..] = take_words(&mut rest, &mut buffer) {
            self.write_words(words).await?;
        }
        Ok(())
    }

    /// See [`ParallelPort::write_words`].
    async fn write_words(&mut self, words: &[u16]) -> Result<(), Self::Error> {
        self.write(Phase::Data, words.iter().map(|&word| u32::from(word))).await
    }
}

/// The async twin of [`ReadParallelPort`].
pub trait AsyncReadParallelPort: AsyncParallelPort {
    /// See [`ReadParallelPort::read`].
    async fn read(&mut self, phase: Phase) -> Result<u32, Self::Error>;
}

fn take_words<'b>(pairs: &mut &[[u8; 2]], buffer: &'b mut [u16]) -> &'b [u16] {
    let taken = pairs.split_off(..pairs.len().min(buffer.len())).unwrap_or_default();
    buffer.iter_mut().zip(taken).for_each(|(word, pair)| *word = u16::from_be_bytes(*pair));
    buffer.get(..taken.len()).unwrap_or_default()
}
