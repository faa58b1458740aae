//! Branches on what only the running driver knows.
//!
//! Each side is run and taken back. A side that only handles an error is dropped. If the rest agree, nothing is in
//! doubt; otherwise one is kept, and whatever the others would have done differently is marked as assumed.

use regloom_spec::Span;

use super::memory::Memory;
use super::value::{Int, Place, Trust, Value};
use super::wire::Wire;
use super::{Flow, Machine};
use crate::c::event::{Event, Happening};
use crate::c::origin::{Cause, Origin};
use crate::c::verb::Words;

struct Side<'a> {
    arm: usize,
    flow: Flow<'a>,
    events: Vec<Event<'a>>,
    changes: Vec<(Place, Value)>,
    wire: Wire,
    doubts: (Origin, Origin),
    is_error: bool,
}

impl Side<'_> {
    fn steps(&self) -> impl Iterator<Item = &Happening<'_>> {
        self.events.iter().map(|event| &event.happening).filter(|it| it.is_step() || it.is_finding())
    }

    fn goes_on(&self) -> bool {
        matches!(self.flow, Flow::Next | Flow::Yield(_))
    }

    fn value_at(&self, place: Place) -> Option<Value> {
        self.changes.binary_search_by_key(&place, |(place, _)| *place).ok().map(|at| self.changes[at].1)
    }
}

impl<'a> Machine<'a> {
    /// Runs one of `arms` sides. `likely` is the one that the decider's value picks.
    pub(super) fn fork(
        &mut self,
        decider: Int,
        span: Span,
        arms: usize,
        likely: usize,
        run: &mut dyn FnMut(&mut Self, usize) -> Flow<'a>,
    ) -> Flow<'a> {
        if decider.trust <= Trust::Picked {
            return match run(self, likely) {
                Flow::Yield(value) => Flow::Yield(value.doubted(decider.trust, Origin::NONE)),
                flow => flow,
            };
        }
        if decider.trust == Trust::Undefined {
            self.note_unreadable(self.reading.table);
        }
        let mut sides = Vec::new();
        for arm in std::iter::once(likely).chain((0..arms).filter(|arm| *arm != likely)) {
            let side = self.try_side(decider, arm, run);
            let is_settled = decider.trust == Trust::Status && !side.is_error;
            sides.push(side);
            if is_settled || self.refusal.is_some() {
                break;
            }
        }
        let has_default = !sides[0].is_error;
        if sides.iter().any(|side| !side.is_error) {
            sides.retain(|side| !side.is_error);
        } else {
            sides.truncate(1);
        }
        let chosen = sides.swap_remove(self.choose_side(&sides, decider, span));
        if sides.is_empty() {
            chosen.changes.iter().for_each(|(place, value)| self.memory.set(*place, *value));
            return self.adopt(chosen);
        }
        let trust = if has_default && decider.trust < Trust::Undefined { Trust::Assumed } else { Trust::Unknown };
        self.merge(chosen, sides, decider, trust, span)
    }

    fn try_side(&mut self, decider: Int, arm: usize, run: &mut dyn FnMut(&mut Self, usize) -> Flow<'a>) -> Side<'a> {
        let (start, wire, complaints, mark) = (self.events.len(), self.wire, self.logged_errors, self.memory.mark());
        let doubts = (self.frame().doubt, self.frame().loop_doubt);
        self.answer(decider, arm);
        let flow = run(self, arm);
        let changes = self.memory.changes(&mark);
        self.memory.take_back(mark);
        let events = self.events.split_off(start.min(self.events.len()));
        self.spend(2 + changes.len() + events.len() / 4, self.span);
        let has_logged = std::mem::replace(&mut self.logged_errors, complaints) > complaints;
        let frame = self.frame_mut();
        let doubts =
            (std::mem::replace(&mut frame.doubt, doubts.0), std::mem::replace(&mut frame.loop_doubt, doubts.1));
        let wire = std::mem::replace(&mut self.wire, wire);
        let side = Side { arm, flow, events, changes, wire, doubts, is_error: false };
        Side { is_error: self.is_error(&side, decider, has_logged), ..side }
    }

    fn is_error(&self, side: &Side, decider: Int, has_logged: bool) -> bool {
        let reason = self.origins.reason(decider.origin);
        let is_error_code = matches!(decider.trust, Trust::Status | Trust::Result)
            || (reason.cause == Cause::Name && Words::of(reason.name).ends_with("err error"));
        let is_quiet = !side.events.iter().any(|event| event.happening.sends());
        match side.flow {
            Flow::Return(Value::Int(int)) if int.value < 0 || int.trust == Trust::Undefined => true,
            Flow::Return(_) | Flow::Goto(..) if has_logged => true,
            // A function that succeeds at once on a good status is not failing.
            Flow::Return(Value::Int(int)) if decider.trust == Trust::Status => {
                is_quiet && !int.is_usable() && (side.arm != decider.value as usize || int.trust != Trust::Status)
            }
            Flow::Return(Value::Int(int)) => is_quiet && is_error_code && (!int.is_usable() || int.value == 0),
            Flow::Goto(label, _) => {
                Words::of(label).spells("err fail") || (is_error_code && is_quiet && decider.trust != Trust::Status)
            }
            _ => false,
        }
    }

    /// The side that the assumed value picks or, of a value that is not known, the one that does most.
    fn choose_side(&mut self, sides: &[Side], decider: Int, span: Span) -> usize {
        let is_polling = self.frame().is_in_open_loop;
        let merit = |side: &Side| (side.steps().count(), side.goes_on() != is_polling);
        let most = (0..sides.len()).rev().max_by_key(|index| merit(&sides[*index])).unwrap_or(0);
        let forced = self.forced.filter(|(at, _)| *at == span);
        let forced = forced.and_then(|(_, arm)| sides.iter().position(|side| side.arm == arm));
        forced.unwrap_or(if decider.trust == Trust::Assumed { 0 } else { most })
    }

    fn adopt(&mut self, mut side: Side<'a>) -> Flow<'a> {
        self.events.append(&mut side.events);
        self.wire = side.wire;
        let frame = self.frame_mut();
        (frame.doubt, frame.loop_doubt) = side.doubts;
        side.flow
    }

    fn merge(
        &mut self,
        mut chosen: Side<'a>,
        others: Vec<Side<'a>>,
        decider: Int,
        trust: Trust,
        span: Span,
    ) -> Flow<'a> {
        let (origin, start) = (self.branch_origin(span), self.events.len());
        let mut places: Vec<Place> =
            others.iter().chain([&chosen]).flat_map(|side| &side.changes).map(|c| c.0).collect();
        places.sort_unstable();
        places.dedup();
        for place in places {
            let old = self.memory.value(place);
            let value = chosen.value_at(place).unwrap_or(old);
            let mut is_agreed = true;
            for other in &others {
                let theirs = other.value_at(place).unwrap_or(old);
                is_agreed &= theirs.is_same(value);
                self.note_other_table(theirs, value, span, other.arm);
            }
            self.reading.is_searching |= !is_agreed && decider.trust > Trust::Status;
            self.set_doubted(place, value, if is_agreed { Trust::Known } else { trust }, origin);
        }
        let mut differs = others.iter().any(|other| !other.steps().eq(chosen.steps()));
        let is_guard = self.frames.len() == 2 && !self.has_sent_in_frame();
        for other in &others {
            chosen.wire = chosen.wire.merged(other.wire, origin);
            match (&mut chosen.flow, &other.flow) {
                (Flow::Yield(own), Flow::Yield(theirs)) | (Flow::Return(own), Flow::Return(theirs)) => {
                    self.note_other_table(*theirs, *own, span, other.arm);
                    *own = if own.is_same(*theirs) { *own } else { own.doubted(trust, origin) };
                }
                (Flow::Next, Flow::Next) | (Flow::Break, Flow::Break) | (Flow::Continue, Flow::Continue) => {}
                // A driver's first lines return if the panel is on already.
                (Flow::Next, Flow::Return(_)) if is_guard && decider.trust > Trust::Assumed && !differs => {}
                (Flow::Break | Flow::Continue | Flow::Next, Flow::Break | Flow::Continue | Flow::Next) => {
                    self.reading.is_searching |= decider.trust > Trust::Status;
                    chosen.doubts.1 = chosen.doubts.1.or(origin);
                }
                (own, _) => {
                    // What a function that only computes leaves undone cannot be seen.
                    differs |= matches!(own, Flow::Return(value) if value.integer() == Some(0) && decider.is_usable());
                    self.reading.is_searching |= decider.trust > Trust::Status;
                    chosen.doubts.0 = chosen.doubts.0.or(origin);
                    self.frame_mut().doubt_floor = self.frame().doubt_floor.min(self.frame().block);
                }
            }
        }
        let flow = self.adopt(chosen);
        if differs {
            self.emit(Happening::Doubt, span);
            self.assume_since(start, origin);
        }
        for other in others.into_iter().filter(|other| other.events.iter().any(|e| e.happening.part().is_some())) {
            self.untaken.push(other.events);
        }
        flow
    }

    fn has_sent_in_frame(&mut self) -> bool {
        let first = self.events.iter().skip(self.frame().first_event).position(|event| event.happening.sends());
        self.work += first.unwrap_or(self.events.len()) / 16;
        first.is_some()
    }

    pub(super) fn set_doubted(&mut self, place: Place, value: Value, trust: Trust, origin: Origin) {
        self.memory.set(place, value.doubted(trust, origin));
        if Memory::is_list_length(place) && trust > Trust::Known {
            self.forget(Value::Object(place.block), trust);
        }
    }

    /// Remembers a side that would have picked another table, so that it can be run too.
    fn note_other_table(&mut self, theirs: Value, own: Value, span: Span, arm: usize) {
        let is_table = theirs.block().and_then(|id| self.memory.block(id)).is_some_and(|it| it.is_table);
        if is_table && theirs.block() != own.block() && !self.other_sides.contains(&(span, arm)) {
            self.other_sides.extend((self.other_sides.len() < crate::limits::MAX_VARIANTS).then_some((span, arm)));
        }
    }

    pub(super) fn branch_origin(&mut self, span: Span) -> Origin {
        let span = self.here(span);
        self.origins.at(Cause::Branch, "", span)
    }

    /// Marks what was sent since `start` as depending on a condition.
    pub(super) fn assume_since(&mut self, start: usize, origin: Origin) {
        for event in self.events.iter_mut().skip(start).filter(|_| origin.is_some()) {
            event.condition = event.condition.or(origin);
        }
    }
}
