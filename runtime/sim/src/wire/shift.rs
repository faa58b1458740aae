//! One SPI transaction as the chip sees it: a run of clocks, whatever the size of the host's words.

use std::time::Duration;

use embedded_hal::spi::Operation;

pub(super) struct Shift {
    mosi: Vec<u16>,
    /// Starts as all ones, as an undriven line with a pull-up reads.
    miso: Vec<u16>,
    word_bits: usize,
    /// Clocks that have passed.
    position: usize,
    /// Whether the host samples the chip's output at all.
    pub(super) listens: bool,
    /// Whether at some point it does nothing else.
    pub(super) only_listens: bool,
    pub(super) delay: Duration,
}

impl Shift {
    pub(super) fn new<W: Copy + Into<u16>>(operations: &[Operation<'_, W>], word_bits: usize) -> Self {
        let (mut mosi, mut delay) = (Vec::new(), Duration::ZERO);
        for operation in operations {
            let end = mosi.len() + words_in(operation);
            match operation {
                Operation::Write(words) | Operation::Transfer(_, words) => {
                    mosi.extend(words.iter().map(|it| (*it).into()))
                }
                Operation::TransferInPlace(words) => mosi.extend(words.iter().map(|it| (*it).into())),
                Operation::Read(_) => {}
                Operation::DelayNs(ns) => delay += Duration::from_nanos((*ns).into()),
            }
            mosi.resize(end, 0);
        }
        let listens = operations.iter().any(|it| !matches!(it, Operation::Write(_) | Operation::DelayNs(_)));
        let only_listens = operations.iter().any(|it| matches!(it, Operation::Read(_)));
        let miso = vec![(1 << word_bits) - 1; if listens { mosi.len() } else { 0 }];
        Self { mosi, miso, word_bits, position: 0, listens, only_listens, delay }
    }

    pub(super) fn clocks_left(&self) -> usize {
        (self.mosi.len() * self.word_bits).saturating_sub(self.position)
    }

    /// The next bits from the host, first bit highest; `None` if it stops short of that many.
    pub(super) fn take(&mut self, bits: usize) -> Option<u32> {
        if self.clocks_left() < bits {
            return None;
        }
        let (mut value, mut wanted) = (0, bits);
        while wanted > 0 {
            let available = self.word_bits - self.position % self.word_bits;
            let taken = available.min(wanted);
            let word = u32::from(self.mosi[self.position / self.word_bits]);
            value = value << taken | word >> (available - taken) & ((1 << taken) - 1);
            (self.position, wanted) = (self.position + taken, wanted - taken);
        }
        Some(value)
    }

    pub(super) fn take_bytes(&mut self) -> Vec<u8> {
        std::iter::from_fn(|| self.take(8).map(|byte| byte as u8)).collect()
    }

    /// Goes back to the first clock, to answer bytes while they come.
    pub(super) fn rewind(&mut self) {
        self.position = 0;
    }

    /// Lets dummy clocks pass, and returns how many whole bytes the host clocks after them.
    pub(super) fn skip(&mut self, clocks: usize) -> usize {
        self.position += clocks;
        self.clocks_left() / 8
    }

    /// Drives the output with as much of `bytes` as there are clocks for, and ignores the rest of the transaction.
    pub(super) fn reply(&mut self, bytes: &[u8]) {
        let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        for (clock, _) in (self.position..).zip(bits).filter(|(_, is_high)| !is_high) {
            if let Some(word) = self.miso.get_mut(clock / self.word_bits) {
                *word &= !(1 << (self.word_bits - 1 - clock % self.word_bits));
            }
        }
        self.position = self.mosi.len() * self.word_bits;
    }

    /// Hands the host what it sampled.
    pub(super) fn deliver<W: Copy>(&self, operations: &mut [Operation<'_, W>], narrow: impl Fn(u16) -> W) {
        let mut start = 0;
        for operation in operations {
            let len = words_in(operation);
            if let Operation::Read(words) | Operation::Transfer(words, _) | Operation::TransferInPlace(words) =
                operation
            {
                words.iter_mut().zip(&self.miso[start..]).for_each(|(word, sampled)| *word = narrow(*sampled));
            }
            start += len;
        }
    }
}

fn words_in<W>(operation: &Operation<'_, W>) -> usize {
    match operation {
        Operation::Read(words) | Operation::TransferInPlace(words) => words.len(),
        Operation::Write(words) => words.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 0,
    }
}
