//! Runs frames on a transport.
//!
//! The code hangs on the type of a chip's state. A branch on a constant would not do: an `async fn` keeps the states
//! of a branch that is never taken, so a chip without frames would pay for them.

#![allow(
    async_fn_in_trait,
    clippy::too_many_arguments,
    reason = "the optimiser drops the arguments that a chip never uses"
)]

use super::{Access, Choice, Frame, Frames, Until};
use crate::bus::{Bus, BusKind};
use crate::info::{Words, each};
use crate::transport::{Body, Exchange, TransportType};
use crate::{Chip, Command, ErrorKind};

type Outcome<T> = Result<(), ErrorKind<<T as TransportType>::Error>>;

/// The [`Chip::State`] of a chip with frames, whose longest transfer needs `SCRATCH` bytes of stack.
#[derive(Clone, Copy, Debug)]
pub struct Framed<const WORDS: usize, const SCRATCH: usize> {
    words: [u32; WORDS],
    status: Option<u8>,
}

impl<const WORDS: usize, const SCRATCH: usize> AsRef<[u32]> for Framed<WORDS, SCRATCH> {
    #[inline(always)]
    fn as_ref(&self) -> &[u32] {
        &self.words
    }
}

impl<const WORDS: usize, const SCRATCH: usize> AsMut<[u32]> for Framed<WORDS, SCRATCH> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u32] {
        &mut self.words
    }
}

impl<const WORDS: usize, const SCRATCH: usize> Words for Framed<WORDS, SCRATCH> {
    const LEN: usize = WORDS;
    const ZEROS: Self = Self { words: [0; WORDS], status: None };

    #[inline(always)]
    fn last_status(&self) -> Option<u8> {
        self.status
    }
}

/// What a frame carries, besides the rows that come first.
#[derive(Debug)]
pub enum Load<'a> {
    /// The data of a write.
    Write(&'a [u8]),
    /// More data of a stream.
    More(&'a [u8]),
    /// The place of a reply, and the dummy clocks before it.
    Read(&'a mut [u8], u8),
    /// The same for the status word.
    Status(&'a mut [u8], u8),
}

/// What is known of an access while compiling.
pub trait Pick {
    /// An address whose frames it has.
    const LIKE: Option<u16>;
}

/// Nothing is known, so the frame is looked up as the program runs.
impl Pick for () {
    const LIKE: Option<u16> = None;
}

/// An access to the command `V`, or to an element of it.
#[derive(Debug)]
pub struct Typed<V>(V);

impl<V: Command> Pick for Typed<V> {
    const LIKE: Option<u16> = if V::INFO.parts.is_empty() { Some(V::INFO.target.address) } else { None };
}

macro_rules! carry {
    ($name:ident, $transport:path, $delay:path $(, $async:tt)?) => {
        /// A state that can run its chip's frames, or one of a chip that has none.
        pub trait $name {
            /// Makes one write or read, in the frame of its address.
            #[inline(always)]
            $($async)? fn carry<C: Chip, T: $transport, D: $delay, P: Pick>(
                &mut self,
                _transport: &mut T,
                _delay: &mut D,
                _address: u16,
                _rows: &[u8],
                _load: Load<'_>,
            ) -> Outcome<T> {
                Err(ErrorKind::CannotFrame)
            }
        }

        impl<const WORDS: usize> $name for [u32; WORDS] {}
    };
}

carry!(Carry, crate::transport::Transport, embedded_hal::delay::DelayNs);
carry!(AsyncCarry, crate::transport::AsyncTransport, embedded_hal_async::delay::DelayNs, async);

/// The frames of the chip `C` on the transport `T`.
struct Of<C, T>(C, T);

impl<C: Chip, T: TransportType> Of<C, T> {
    const FRAMES: &'static Frames<'static> = match C::INFO.frames_on(T::Bus::KIND) {
        Some(frames) => frames,
        None => &Frames::new(BusKind::Virtual),
    };

    /// The bits of a device's number that no frame has room for. On I2C it is the address, and needs none.
    const SPARE_DEVICE_BITS: u8 = {
        let mut carried = if matches!(Self::FRAMES.bus, BusKind::I2c) { u8::MAX } else { 0 };
        each!(choice in &[Self::FRAMES.write, Self::FRAMES.read] => {
            each!(transfer in choice.usual => {
                carried |= transfer.device_mask();
            });
        });
        if carried == 0 { 0 } else { !carried }
    };
}

/// The frame that `P` has in place of the usual one.
const fn own_frame<P: Pick>(choice: &Choice<'static>) -> Option<Frame<'static>> {
    match P::LIKE {
        Some(address) if let Some(own) = choice.own_of(address) => Some(own.frame),
        _ => None,
    }
}

const fn frame_of<P: Pick>(choice: &Choice<'static>) -> Frame<'static> {
    if let Some(own) = own_frame::<P>(choice) { own } else { choice.usual }
}

#[inline(always)]
fn access<'a, C: Chip>(address: u32, rows: &'a [u8], len: usize, is_more: bool) -> Access<'a> {
    let word = C::INFO.word_bytes();
    let is_burst = !is_more && rows.len().wrapping_add(len) > word;
    Access { is_burst, moves_on: C::INFO.auto_increment && !is_more, rows, ..Access::new(address, word) }
}

mod runs {
    use super::{
        Access, Body, Chip, ErrorKind, Exchange, Frame, Framed, Load, Of, Outcome, Pick, Until, access, frame_of,
        own_frame,
    };
    use crate::twins::twins;

    twins!(
        impl<const WORDS: usize, const SCRATCH: usize> Carry for Framed<WORDS, SCRATCH> {
            /// For a typed command, all that is left of this is one call.
            #[inline(always)]
            async fn carry<C: Chip, T: Transport, D: DelayNs, P: Pick>(
                &mut self,
                transport: &mut T,
                delay: &mut D,
                address: u16,
                rows: &[u8],
                load: Load<'_>,
            ) -> Outcome<T> {
                let (frames, status) = (Of::<C, T>::FRAMES, &mut self.status);
                let (is_more, is_unknown) = (matches!(load, Load::More(_)), P::LIKE.is_none());
                let whole = C::INFO.datasheet_address(address);
                let (frame, access, reply) = match load {
                    Load::Write(data) | Load::More(data) if const { own_frame::<P>(&Of::<C, T>::FRAMES.write).is_some() } =>
                    {
                        return io!(write::<C, T, D, P, SCRATCH>(transport, delay, whole, data, rows, is_more, status));
                    }
                    Load::Read(reply, clocks) if const { own_frame::<P>(&Of::<C, T>::FRAMES.read).is_some() } => {
                        return io!(read::<C, T, D, P, SCRATCH>(
                            transport,
                            delay,
                            whole,
                            reply,
                            rows,
                            clocks / 8,
                            status
                        ));
                    }
                    Load::Write(data) | Load::More(data) => match frames.write.own_of(address).filter(|_| is_unknown) {
                        Some(own) => {
                            let split = data.split_at_checked(own.rows).filter(|_| rows.is_empty() && !is_more);
                            let (rows, data) = split.unwrap_or((rows, data));
                            (own.frame, access::<C>(whole, rows, data.len(), is_more).with_data(data), &mut [][..])
                        }
                        None if !is_unknown || frames.write.carries(whole) => {
                            return io!(write::<C, T, D, (), SCRATCH>(
                                transport, delay, whole, data, rows, is_more, status
                            ));
                        }
                        None => return Err(ErrorKind::OutOfRange),
                    },
                    Load::Read(reply, clocks) => match frames.read.own_of(address).filter(|_| is_unknown) {
                        Some(own) => {
                            (own.frame, access::<C>(whole, rows, reply.len(), false).with_dummy(clocks / 8), reply)
                        }
                        None if !is_unknown || frames.read.carries(whole) => {
                            return io!(read::<C, T, D, (), SCRATCH>(
                                transport,
                                delay,
                                whole,
                                reply,
                                rows,
                                clocks / 8,
                                status
                            ));
                        }
                        None => return Err(ErrorKind::OutOfRange),
                    },
                    Load::Status(_, _) if frames.status.is_empty() => return Err(ErrorKind::CannotFrame),
                    Load::Status(reply, clocks) => {
                        (frames.status, access::<C>(0, rows, reply.len(), false).with_dummy(clocks / 8), reply)
                    }
                };
                io!(any_frame::<C, T, D, SCRATCH>(transport, delay, frame, &access, reply, status))
            }
        }

        /// The frame of `P`, or the usual one, as code of its own.
        async fn write<C: Chip, T: Transport, D: DelayNs, P: Pick, const SCRATCH: usize>(
            transport: &mut T,
            delay: &mut D,
            address: u32,
            data: &[u8],
            rows: &[u8],
            is_more: bool,
            status: &mut Option<u8>,
        ) -> Outcome<T> {
            let access = access::<C>(address, rows, data.len(), is_more).with_data(data);
            each_transfer!(transfer in frame_of::<P>(&Of::<C, T>::FRAMES.write) => {
                io!(run::<C, T, D, SCRATCH>(transport, delay, transfer, &access, &mut [], status))?;
            });
            Ok(())
        }

        async fn read<C: Chip, T: Transport, D: DelayNs, P: Pick, const SCRATCH: usize>(
            transport: &mut T,
            delay: &mut D,
            address: u32,
            reply: &mut [u8],
            rows: &[u8],
            dummy: u8,
            status: &mut Option<u8>,
        ) -> Outcome<T> {
            let access = access::<C>(address, rows, reply.len(), false).with_dummy(dummy);
            each_transfer!(transfer in frame_of::<P>(&Of::<C, T>::FRAMES.read) => {
                io!(run::<C, T, D, SCRATCH>(transport, delay, transfer, &access, reply, status))?;
            });
            Ok(())
        }

        /// Follows a frame's description as it runs, so one copy serves every raw access and step that has its own.
        async fn any_frame<C: Chip, T: Transport, D: DelayNs, const SCRATCH: usize>(
            transport: &mut T,
            delay: &mut D,
            frame: Frame<'_>,
            access: &Access<'_>,
            reply: &mut [u8],
            status: &mut Option<u8>,
        ) -> Outcome<T> {
            for transfer in frame {
                io!(run::<C, T, D, SCRATCH>(transport, delay, transfer, access, reply, status))?;
            }
            Ok(())
        }

        #[inline(always)]
        async fn run<C: Chip, T: Transport, D: DelayNs, const SCRATCH: usize>(
            transport: &mut T,
            delay: &mut D,
            transfer: &crate::frame::Transfer<'_>,
            access: &Access<'_>,
            reply: &mut [u8],
            status: &mut Option<u8>,
        ) -> Outcome<T> {
            let (frames, access) = (Of::<C, T>::FRAMES, &access.with_device(transport.device_number()));
            if access.device & Of::<C, T>::SPARE_DEVICE_BITS != 0 {
                return Err(ErrorKind::OutOfRange);
            }
            if transfer.wait_us > 0 {
                io!(delay.delay_us(transfer.wait_us));
            }
            if let Some(Until { input, high, timeout_us, every_us }) = transfer.until {
                io!(wait_for(transport, delay, input, high, timeout_us, every_us))?;
            }
            let mut scratch = [0; SCRATCH];
            let laid = transfer.lay_out(frames, access, reply.len(), &mut scratch).ok_or(ErrorKind::TooLong)?;
            let (lead, rest) = scratch.split_at_mut_checked(laid.sent).ok_or(ErrorKind::TooLong)?;
            let (wanted, body) = match laid.received {
                Some(len) => (len, Body::Read(rest.get_mut(..len).ok_or(ErrorKind::TooLong)?)),
                None if transfer.replies => (reply.len(), Body::Read(&mut *reply)),
                None if lead.is_empty() && laid.data.is_empty() => return Ok(()),
                None => (0, Body::Write(laid.data)),
            };
            let exchange =
                Exchange { lead, body, is_data: transfer.is_data, listens_at_once: transfer.listens_at_once(&laid) };
            if io!(transport.exchange(exchange))? < wanted {
                return Err(ErrorKind::ShortReply);
            }
            if laid.received.is_some()
                && !transfer.take_reply(&frames.crc, &laid, access.word, rest.get(..wanted).unwrap_or_default(), reply)
            {
                return Err(ErrorKind::BadCrc);
            }
            if transfer.status.is_some() {
                *status = transfer.status_in(&laid, &scratch);
            }
            Ok(())
        }

        async fn wait_for<T: Transport, D: DelayNs>(
            transport: &mut T,
            delay: &mut D,
            input: u8,
            high: bool,
            mut left_us: u32,
            every_us: u32,
        ) -> Outcome<T> {
            while transport.read_input(input)? != high {
                if left_us == 0 {
                    return Err(ErrorKind::PinTimeout);
                }
                io!(delay.delay_us(every_us));
                left_us = left_us.saturating_sub(every_us);
            }
            Ok(())
        }
    );
}
