//! The pins that sequences drive.

use core::marker::PhantomData;

use embedded_hal::digital::{OutputPin, PinState};

/// One of the pins of the chip `C`.
#[derive(Debug)]
pub struct Pin<C>(pub(crate) u8, PhantomData<C>);

impl<C> Pin<C> {
    /// The reset pin, which is active low.
    pub const RESET: Self = Self::new(0);

    /// The pin with this number. Those in the spec's `pins` count from 1, up to 31.
    pub const fn new(number: u8) -> Self {
        Self(number, PhantomData)
    }

    /// Its bit in a mask of pins.
    pub(crate) const fn bit(self) -> u32 {
        1u32.unbounded_shl(self.0 as u32)
    }

    /// Says which output drives this pin. Pass the result, or a tuple of them, to `run_with_pins`.
    pub fn wired_to<P: OutputPin>(self, output: P) -> Wired<C, P> {
        Wired { pin: self, output }
    }
}

impl<C> Clone for Pin<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Pin<C> {}

impl<C> PartialEq for Pin<C> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<C> Eq for Pin<C> {}

/// A pin of the chip, and the output that drives it.
#[derive(Debug)]
pub struct Wired<C, P> {
    pin: Pin<C>,
    output: P,
}

/// Outputs for some of the pins of the chip `C`: a [`Wired`], or a tuple of sets.
pub trait PinSet<C> {
    /// Whether the set has an output for `pin`.
    fn has(&self, pin: Pin<C>) -> bool;

    /// Drives `pin`, and says whether that worked.
    #[must_use]
    fn drive(&mut self, pin: Pin<C>, high: bool) -> bool;
}

impl<C, P: OutputPin> PinSet<C> for Wired<C, P> {
    fn has(&self, pin: Pin<C>) -> bool {
        self.pin == pin
    }

    fn drive(&mut self, pin: Pin<C>, high: bool) -> bool {
        self.has(pin) && self.output.set_state(PinState::from(high)).is_ok()
    }
}

impl<C, P: PinSet<C> + ?Sized> PinSet<C> for &mut P {
    fn has(&self, pin: Pin<C>) -> bool {
        P::has(self, pin)
    }

    fn drive(&mut self, pin: Pin<C>, high: bool) -> bool {
        P::drive(self, pin, high)
    }
}

impl<C> PinSet<C> for () {
    fn has(&self, _: Pin<C>) -> bool {
        false
    }

    fn drive(&mut self, _: Pin<C>, _: bool) -> bool {
        false
    }
}

macro_rules! tuple {
    ($($set:ident $index:tt),*) => {
        impl<C, $($set: PinSet<C>),*> PinSet<C> for ($($set,)*) {
            fn has(&self, pin: Pin<C>) -> bool {
                $(self.$index.has(pin))||*
            }

            fn drive(&mut self, pin: Pin<C>, high: bool) -> bool {
                $(self.$index.drive(pin, high))||*
            }
        }
    };
}

tuple!(P0 0, P1 1);
tuple!(P0 0, P1 1, P2 2);
tuple!(P0 0, P1 1, P2 2, P3 3);

/// Holds the chip in reset, and lets go even if the future that holds this is dropped.
pub(crate) struct HeldReset<'a, C, P: PinSet<C>>(Option<&'a mut P>, PhantomData<C>);

impl<'a, C, P: PinSet<C>> HeldReset<'a, C, P> {
    pub(crate) fn new(pins: &'a mut P) -> Option<Self> {
        pins.drive(Pin::RESET, false).then(|| Self(Some(pins), PhantomData))
    }

    pub(crate) fn release(&mut self) -> bool {
        self.0.take().is_none_or(|pins| pins.drive(Pin::RESET, true))
    }
}

impl<C, P: PinSet<C>> Drop for HeldReset<'_, C, P> {
    fn drop(&mut self) {
        self.release();
    }
}

/// The pins of a running sequence. When dropped, it takes each that it has driven to its last level in the sequence.
///
/// The reset pin is left out, since an edge on it would start waits that nothing keeps.
pub(crate) struct Finishing<C, P: PinSet<C>> {
    pins: P,
    last_levels: u32,
    /// The pins that have been driven, and may not be at their last level.
    unfinished: u32,
    chip: PhantomData<C>,
}

impl<C, P: PinSet<C>> Finishing<C, P> {
    pub(crate) fn new(pins: P, last_levels: u32) -> Self {
        Self { pins, last_levels, unfinished: 0, chip: PhantomData }
    }

    pub(crate) fn is_unfinished(&self) -> bool {
        self.unfinished != 0
    }
}

impl<C, P: PinSet<C>> PinSet<C> for Finishing<C, P> {
    fn has(&self, pin: Pin<C>) -> bool {
        self.pins.has(pin)
    }

    fn drive(&mut self, pin: Pin<C>, high: bool) -> bool {
        let worked = self.pins.drive(pin, high);
        if worked && high == (self.last_levels & pin.bit() != 0) {
            self.unfinished &= !pin.bit();
        } else if pin != Pin::RESET {
            self.unfinished |= pin.bit();
        }
        worked
    }
}

impl<C, P: PinSet<C>> Drop for Finishing<C, P> {
    fn drop(&mut self) {
        for pin in (0..32).map(Pin::new).filter(|pin| self.unfinished & pin.bit() != 0) {
            // An earlier error is on its way to the caller, or the caller is gone.
            let _ = self.pins.drive(pin, self.last_levels & pin.bit() != 0);
        }
    }
}
