//! Running sequences.
//!
//! The assembler has made every decision, so this needs none of the chip's tables. Each rarer op
//! sits behind a constant from the sequence's type, and costs no flash where that is false.

use super::progress::{Outcome, Progress};
use crate::bus::HasBus;
use crate::bytecode::block::{Block, Writes, take_block};
use crate::bytecode::format::{NO_TIMER, SAME_PAGE};
use crate::bytecode::{MAX_SCRATCH_BYTES, Op, Read};
use crate::info::{CommandInfo, Known, NO_PAGE, PageSelect};
use crate::needs::{BusOnly, Pins};
use crate::pin::Finishing;
use crate::shadow::Store;
use crate::twins::twins;
use crate::{Clock, Error, ErrorKind, Pin, PinSet, Sequence};

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
        /// Runs a sequence. Waits that earlier calls started are kept, and the other way round.
        #[inline(always)]
        pub async fn run<N, const P: usize>(&mut self, sequence: Sequence<'_, C, N, P>) -> Result<(), Error<T::Error>>
        where
            N: BusOnly<Source: Source<T>>,
        {
            let ops = sequence.checked_ops()?;
            io!(self.execute::<N::Source, _, false, P>(ops, sequence.arguments, ())).into_result()
        }

        /// Runs a sequence that drives pins: `Pin::RESET.wired_to(&mut output)`, or a tuple of such.
        ///
        /// If one is missing, nothing is sent. If a step fails, or the future is dropped, each pin that
        /// it has driven goes to the level at which the sequence would have left it. So a programming
        /// supply is not left on. Only the reset pin stays as it is.
        pub async fn run_with_pins<N, const P: usize>(
            &mut self,
            sequence: Sequence<'_, C, Pins<N>, P>,
            pins: impl PinSet<C>,
        ) -> Result<(), Error<T::Error>>
        where
            N: BusOnly<Source: Source<T>>,
        {
            if (0..32).map(Pin::new).any(|pin| sequence.pins & pin.bit() != 0 && !pins.has(pin)) {
                return Err(ErrorKind::MissingPin.into());
            }
            let ops = sequence.checked_ops()?;
            let mut pins = Finishing::new(pins, sequence.last_levels);
            let outcome = io!(self.execute::<N::Source, _, true, P>(ops, sequence.arguments, &mut pins));
            if pins.is_unfinished() {
                // The write that failed may have started a burn, which needs its supply to the end.
                io!(self.link.settle());
            }
            outcome.into_result()
        }

        async fn execute<R: Source<T>, W: PinSet<C>, const PINS: bool, const P: usize>(
            &mut self,
            mut ops: &[u8],
            arguments: [u32; P],
            mut pins: W,
        ) -> Outcome<T::Error> {
            let [format, _] = const { C::INFO.bytecode_header() };
            let manual_pages = const { C::INFO.has_manual_pages() };
            let shared_select = const { C::INFO.has_shared_page_select() };
            let all_ops = R::READS || PINS || P > 0 || manual_pages || shared_select;
            let can_owe = Link::<C, T, D, K>::CAN_OWE;

            io!(self.link.settle());
            let start = self.link.tracker.known();
            if CAN_BE_DROPPED {
                self.forget_state();
            }
            self.link.tracker.set_busy(true);
            let mut progress = Progress { step: 1, known: start, marked: 0, hold_us: 0 };
            let kind = loop {
                let Some(head) = ops.first_chunk() else { break ErrorKind::Malformed };
                let Some(block) = take_block(format, all_ops, R::READS, head, &mut ops) else {
                    break ErrorKind::Malformed;
                };
                let result = match block {
                    Block::Writes(writes) => io!(self.write_steps(&mut progress, writes, &mut ops, &arguments)),
                    Block::Other(Op::End { page, open, kept }) => {
                        let start = if CAN_BE_DROPPED { start } else { self.link.tracker.known() };
                        let page = if page == SAME_PAGE { start.page } else { page };
                        let open = if C::INFO.locks.is_empty() { 0 } else { open | start.open & kept };
                        self.link.tracker.set_known(Known::new(page, open));
                        if can_owe {
                            self.link.tracker.owe(0);
                        }
                        self.link.tracker.set_busy(false);
                        return Outcome(None, progress.step);
                    }
                    Block::Other(Op::Wait { us, since }) => {
                        let us = self.link.tracker.timer_left_us(since.unwrap_or(NO_TIMER).into(), us);
                        io!(self.link.wait(us));
                        // Nothing that can fail comes before the rest of a mark's wait.
                        progress.hold_us = 0;
                        progress.step = progress.step.wrapping_add(since.is_none().into());
                        continue;
                    }
                    Block::Other(Op::Mark { timer, hold_us }) => {
                        let timer = timer.unwrap_or(NO_TIMER);
                        self.link.tracker.start_timer(timer.into());
                        progress.marked |= 1 << timer.min(31);
                        progress.hold_us = hold_us;
                        if can_owe {
                            self.link.tracker.owe(hold_us);
                        }
                        continue;
                    }
                    Block::Other(Op::Read(read)) if R::READS => io!(self.read_step::<R>(&read)),
                    Block::Other(Op::Reset { pulse_us }) if PINS => {
                        self.note_reset(&mut progress.known);
                        io!(self.link.pulse(&mut pins, pulse_us))
                    }
                    Block::Other(Op::Pin { pin, high }) if PINS => {
                        if pin == 0 {
                            self.note_reset(&mut progress.known);
                        }
                        if pins.drive(Pin::new(pin), high) { Ok(()) } else { Err(ErrorKind::Pin) }
                    }
                    Block::Other(Op::RequirePage(page)) if manual_pages => {
                        if progress.known.page == page {
                            continue;
                        }
                        Err(ErrorKind::WrongPage)
                    }
                    Block::Other(Op::AssumePage(page)) if manual_pages => {
                        progress.known.page = page.unwrap_or(NO_PAGE);
                        continue;
                    }
                    Block::Other(Op::SelectPage(page)) if shared_select => {
                        progress.known.page = page;
                        io!(self.select_step(page))
                    }
                    Block::Other(_) => Err(ErrorKind::Malformed),
                };
                // The step may have taken time, and its waits run from its end.
                if (K::PRESENT || PINS || R::READS || shared_select) && progress.marked != 0 {
                    self.link.tracker.restart(core::mem::take(&mut progress.marked), progress.hold_us);
                }
                if let Err(kind) = result {
                    break kind;
                }
                progress.step = progress.step.wrapping_add(1);
            };
            self.forget_state();
            self.link.tracker.set_busy(false);
            if !K::PRESENT {
                io!(self.link.wait(progress.hold_us));
            }
            Outcome(Some(kind), progress.step)
        }

        #[inline(always)]
        async fn write_steps<const P: usize>(
            &mut self,
            progress: &mut Progress,
            mut writes: Writes,
            ops: &mut &[u8],
            arguments: &[u32; P],
        ) -> Result<(), ErrorKind<T::Error>> {
            let [format, _] = const { C::INFO.bytecode_header() };
            loop {
                let (address, data, patches) = writes.take(ops).ok_or(ErrorKind::Malformed)?;
                if P > 0 && !patches.is_empty() {
                    let mut scratch = [0; MAX_SCRATCH_BYTES];
                    let data = patches.apply(data, arguments, &mut scratch).ok_or(ErrorKind::Malformed)?;
                    io!(self.write_step(&mut progress.known, address, data))?;
                } else {
                    io!(self.write_step(&mut progress.known, address, data))?;
                }
                if writes.is_last() {
                    return Ok(());
                }
                progress.step = progress.step.wrapping_add(1);
                writes.advance(format, ops).ok_or(ErrorKind::Malformed)?;
            }
        }

        #[inline(always)]
        async fn write_step(
            &mut self,
            known: &mut Known,
            address: u16,
            data: &[u8],
        ) -> Result<(), ErrorKind<T::Error>> {
            if let Some(mut log) = self.shadow.log() {
                let target = C::INFO.identify(known.page, address, data);
                log.note_write(C::INFO, &target, known.open, data)?;
                *known = known.after_write(C::INFO, &target, data);
            }
            self.link.tracker.start_any_write_timer();
            let result = io!(self.link.transfer(address, data));
            if K::PRESENT {
                self.link.tracker.start_any_write_timer();
            }
            result
        }

        async fn read_step<R: Source<T>>(&mut self, read: &Read<'_>) -> Result<(), ErrorKind<T::Error>> {
            let mut scratch = [0; MAX_SCRATCH_BYTES];
            let buffer = scratch.get_mut(..read.mask.len()).ok_or(ErrorKind::Malformed)?;
            self.link.check_length(buffer.len())?;
            let (command, dummy) = (CommandInfo::new(read.address, 0), read.dummy_on(Link::<C, T, D, K>::KIND));
            let mut target = if read.status { command.status() } else { command }.target;
            target.lock = read.locked.into();
            let mut left_us = read.timeout_us;
            loop {
                Link::<C, T, D, K>::clear(buffer);
                io!(self.link.fetch::<R>(&target, dummy, buffer))?;
                match (read.accepts(buffer), read.every_us, left_us) {
                    (true, _, _) => return Ok(()),
                    (false, 0, _) => return Err(ErrorKind::CheckFailed),
                    (false, _, 0) => return Err(ErrorKind::Timeout),
                    (false, every_us, _) => {
                        io!(self.link.wait(every_us));
                        left_us = left_us.saturating_sub(every_us);
                    }
                }
            }
        }

        async fn select_step(&mut self, page: u16) -> Result<(), ErrorKind<T::Error>> {
            let select = C::INFO.page_select.as_ref().ok_or(ErrorKind::Malformed)?;
            let mut buffer = [0; PageSelect::MAX_BYTES];
            let len = io!(self.link.page_bytes(select, page, &mut buffer))?;
            let result = io!(self.link.transfer(select.target.address, buffer.get(..len).unwrap_or_default()));
            self.link.tracker.start_any_write_timer();
            result
        }

        fn note_reset(&mut self, known: &mut Known) {
            *known = Known::NOTHING;
            if let Some(mut log) = self.shadow.log() {
                log.note_hardware_reset();
            }
        }
    }
);
