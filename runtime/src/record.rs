//! A transport, a delay and pins that write down what they are asked to do.
//!
//! ```
//! use embedded_hal::delay::DelayNs;
//! use regloom_runtime::bus::Framing;
//! use regloom_runtime::record::Recorder;
//! use regloom_runtime::transport::{Address, Transport};
//!
//! let recorder = Recorder::new();
//! let address = Address::new(0xFF, const { &Framing::new() });
//! recorder.transport().write(address, &[0x98, 0x81, 0x01]).unwrap();
//! recorder.delay().delay_ms(5);
//! assert_eq!(recorder.to_string(), "FF 98 81 01\nwait 5 ms\n");
//! ```

use core::cell::Cell;
use core::fmt::{self, Write};
use core::marker::PhantomData;

use embedded_hal::digital::{ErrorType, OutputPin};

use crate::ErrorKind;
use crate::bus::{Bus, Virtual};
use crate::printing::{duration, hex, words};
use crate::transport::{Address, Body, Exchange, ReadRequest, TransportType};
use crate::twins::twins;

const REPLY_BYTES: usize = 512;

/// A log of up to `N` bytes of text, which `Display` prints with one line per event.
///
/// | Line | Event |
/// |---|---|
/// | `2A 00 EF` | a write; 16-bit addresses and words print as `0010 17B0` |
/// | `+ F8 00` | more data for the last write |
/// | `+ F8 00 x 100` | a fill |
/// | `read 0A: 9C`, `read status: 2A00` | a read and its reply |
/// | `[0E 80 68]`, `[1E 80 00 read 68]`, `data [FF]` | a transfer of a frame, and its reply |
/// | `wait 5 ms` | delays; those that follow one another are added up |
/// | `reset low` | a pin change |
#[derive(Debug)]
pub struct Recorder<const N: usize = 8192> {
    text: [Cell<u8>; N],
    len: Cell<usize>,
    /// Kept out of the text until the next event, so that delays add up.
    waited_ns: Cell<u64>,
    elapsed_ns: Cell<u64>,
    replies: [Cell<u8>; REPLY_BYTES],
    replies_queued: Cell<usize>,
    replies_taken: Cell<usize>,
    until_fault: Cell<Option<usize>>,
}

/// Why a recorded transfer failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RecordError {
    /// The log or the queue of replies has no room.
    Full,
    /// A read asked for more bytes than [`Recorder::reply`] had queued.
    NoReply,
    /// The fault that [`Recorder::fail_after`] asked for.
    Fault,
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Full => "the recorder is full",
            Self::NoReply => "no reply is queued for this read",
            Self::Fault => "the fault that was asked for",
        })
    }
}

impl core::error::Error for RecordError {}

impl Recorder {
    /// An empty log of the default size. For another, use `Recorder::<N>::default()`.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<const N: usize> Default for Recorder<N> {
    fn default() -> Self {
        Self {
            text: [const { Cell::new(0) }; N],
            len: Cell::new(0),
            waited_ns: Cell::new(0),
            elapsed_ns: Cell::new(0),
            replies: [const { Cell::new(0) }; REPLY_BYTES],
            replies_queued: Cell::new(0),
            replies_taken: Cell::new(0),
            until_fault: Cell::new(None),
        }
    }
}

impl<const N: usize> Recorder<N> {
    /// A blocking and async transport that suits every chip.
    pub fn transport(&self) -> RecordingTransport<'_, Virtual, N> {
        self.transport_on()
    }

    /// A transport that claims to be the bus `B`.
    pub fn transport_on<B: Bus>(&self) -> RecordingTransport<'_, B, N> {
        RecordingTransport { recorder: self, max_transfer: usize::MAX, bus: PhantomData }
    }

    /// A blocking and async delay that returns at once.
    pub fn delay(&self) -> RecordingDelay<'_, N> {
        RecordingDelay(self)
    }

    /// An output pin. Its name should be ASCII.
    pub fn pin<'a>(&'a self, name: &'a str) -> RecordingPin<'a, N> {
        RecordingPin { recorder: self, name }
    }

    /// Queues bytes for later reads to return, 512 at most.
    pub fn reply(&self, bytes: &[u8]) -> Result<(), RecordError> {
        if self.replies_taken.get() == self.replies_queued.get() {
            self.replies_taken.set(0);
            self.replies_queued.set(0);
        }
        append(&self.replies, &self.replies_queued, bytes).ok_or(RecordError::Full)
    }

    /// Lets this many transfers pass, and fails the next one without logging it.
    pub fn fail_after(&self, transfers: usize) {
        self.until_fault.set(Some(transfers));
    }

    /// The sum of all delays so far, in microseconds.
    pub fn elapsed_us(&self) -> u64 {
        self.elapsed_ns.get() / 1000
    }

    /// Empties the log.
    pub fn clear(&self) {
        self.len.set(0);
        self.waited_ns.set(0);
    }

    fn wait(&self, ns: u64) {
        self.waited_ns.set(self.waited_ns.get().saturating_add(ns));
        self.elapsed_ns.set(self.elapsed_ns.get().saturating_add(ns));
    }

    fn line(&self, line: fmt::Arguments<'_>) -> Result<(), RecordError> {
        let start = self.len.get();
        if writeln!(Text(self), "{}{line}", wait_line(self.waited_ns.get())).is_err() {
            self.len.set(start);
            return Err(RecordError::Full);
        }
        self.waited_ns.set(0);
        Ok(())
    }

    fn transfer(&self, line: fmt::Arguments<'_>) -> Result<(), RecordError> {
        let left = self.until_fault.get();
        self.until_fault.set(left.and_then(|left| left.checked_sub(1)));
        if left == Some(0) { Err(RecordError::Fault) } else { self.line(line) }
    }

    fn take_reply(&self, buffer: &mut [u8]) -> Option<()> {
        let start = self.replies_taken.get();
        let reply = self.replies.get(start..self.replies_queued.get())?.get(..buffer.len())?;
        for (byte, cell) in buffer.iter_mut().zip(reply) {
            *byte = cell.get();
        }
        self.replies_taken.set(start.saturating_add(buffer.len()));
        Some(())
    }
}

impl<const N: usize> fmt::Display for Recorder<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for byte in self.text.iter().take(self.len.get()) {
            f.write_char(char::from(byte.get()))?;
        }
        write!(f, "{}", wait_line(self.waited_ns.get()))
    }
}

fn append(cells: &[Cell<u8>], len: &Cell<usize>, bytes: &[u8]) -> Option<()> {
    for (cell, byte) in cells.get(len.get()..)?.get(..bytes.len())?.iter().zip(bytes) {
        cell.set(*byte);
    }
    len.set(len.get().saturating_add(bytes.len()));
    Some(())
}

struct Text<'a, const N: usize>(&'a Recorder<N>);

impl<const N: usize> Write for Text<'_, N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        append(&self.0.text, &self.0.len, text.as_bytes()).ok_or(fmt::Error)
    }
}

fn wait_line(ns: u64) -> impl fmt::Display {
    fmt::from_fn(move |f| if ns == 0 { Ok(()) } else { writeln!(f, "wait {}", duration(ns)) })
}

/// The transport of a [`Recorder`].
#[derive(Debug)]
pub struct RecordingTransport<'a, B = Virtual, const N: usize = 8192> {
    recorder: &'a Recorder<N>,
    max_transfer: usize,
    bus: PhantomData<B>,
}

impl<B, const N: usize> RecordingTransport<'_, B, N> {
    /// Sets what [`TransportType::max_transfer`] returns.
    #[must_use]
    pub fn with_max_transfer(self, max_transfer: usize) -> Self {
        Self { max_transfer, ..self }
    }
}

impl<B: Bus, const N: usize> TransportType for RecordingTransport<'_, B, N> {
    type Bus = B;
    type Error = RecordError;

    fn max_transfer(&self) -> usize {
        self.max_transfer
    }
}

/// The delay of a [`Recorder`].
#[derive(Debug)]
pub struct RecordingDelay<'a, const N: usize = 8192>(&'a Recorder<N>);

twins!(
    impl<B: Bus, const N: usize> Transport for RecordingTransport<'_, B, N> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), RecordError> {
            self.recorder.transfer(format_args!("{}{}", hex(&address.to_bytes()), words(data, address.framing().word)))
        }

        /// A reply is as much as is queued. A status byte is 0.
        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<RecordError>> {
            let Exchange { lead, body, is_data, listens_at_once } = exchange;
            let (data, reply): (&[u8], &[u8]) = match body {
                Body::Write(data) => (data, &[]),
                Body::Read(reply) => {
                    let queued = self.recorder.replies_queued.get().saturating_sub(self.recorder.replies_taken.get());
                    let reply = {
                        let len = queued.min(reply.len());
                        reply.get_mut(..len).unwrap_or_default()
                    };
                    self.recorder
                        .take_reply(reply)
                        .filter(|()| queued > 0)
                        .ok_or(ErrorKind::Bus(RecordError::NoReply))?;
                    (&[], reply)
                }
            };
            let line = fmt::from_fn(|f| {
                let mut gap = if is_data { "data [" } else { "[" };
                for byte in lead.iter().chain(data) {
                    write!(f, "{}{byte:02X}", core::mem::replace(&mut gap, " "))?;
                }
                if reply.is_empty() { f.write_str("]") } else { write!(f, "{gap}read{}]", words(reply, 8)) }
            });
            self.recorder.transfer(format_args!("{line}")).map_err(ErrorKind::Bus)?;
            if listens_at_once {
                lead.fill(0);
            }
            Ok(reply.len())
        }
    }

    impl<B: Bus, const N: usize> ReadTransport for RecordingTransport<'_, B, N> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), RecordError> {
            self.recorder.take_reply(buffer).ok_or(RecordError::NoReply)?;
            let reply = words(buffer, request.address.framing().word);
            if request.status {
                self.recorder.transfer(format_args!("read status:{reply}"))
            } else {
                self.recorder.transfer(format_args!("read {}:{reply}", hex(&request.address.to_bytes())))
            }
        }
    }

    impl<B: Bus, const N: usize> StreamTransport for RecordingTransport<'_, B, N> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), RecordError> {
            self.recorder.transfer(format_args!("+{}", words(data, address.framing().word)))
        }

        async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), RecordError> {
            self.recorder.transfer(format_args!("+{} x {count}", words(pattern, address.framing().word)))
        }
    }

    impl<const N: usize> DelayNs for RecordingDelay<'_, N> {
        async fn delay_ns(&mut self, ns: u32) {
            self.0.wait(u64::from(ns));
        }
    }
);

/// A pin of a [`Recorder`].
#[derive(Debug)]
pub struct RecordingPin<'a, const N: usize = 8192> {
    recorder: &'a Recorder<N>,
    name: &'a str,
}

impl embedded_hal::digital::Error for RecordError {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}

impl<const N: usize> ErrorType for RecordingPin<'_, N> {
    type Error = RecordError;
}

impl<const N: usize> OutputPin for RecordingPin<'_, N> {
    fn set_low(&mut self) -> Result<(), RecordError> {
        self.recorder.line(format_args!("{} low", self.name))
    }

    fn set_high(&mut self) -> Result<(), RecordError> {
        self.recorder.line(format_args!("{} high", self.name))
    }
}
