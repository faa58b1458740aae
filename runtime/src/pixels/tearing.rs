//! Waiting for the pause between two frames.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::digital::Wait;

use super::{AsyncDisplay, Display, FrameMemory};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::{AsyncTransport, Transport};
use crate::{AsyncDevice, Clock, Device, Error, ErrorKind};

/// Well within a pulse, which lasts for the blanking's several lines.
const POLL_US: u32 = 10;

impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
    /// Waits until the tearing-effect pin rises, as it does when the chip has shown a frame's last line.
    ///
    /// A pulse that is under way is let pass. Fails with [`ErrorKind::Timeout`] if none starts within `timeout_us`,
    /// as when the chip sleeps or has not been told to drive the pin.
    pub fn wait_for_tearing(&mut self, pin: &mut impl InputPin, mut timeout_us: u32) -> Result<(), Error<T::Error>> {
        let mut was_high = true;
        loop {
            let is_high = pin.is_high().map_err(|_| ErrorKind::Pin)?;
            if is_high && !was_high {
                return Ok(());
            } else if timeout_us == 0 {
                return Err(ErrorKind::Timeout.into());
            }
            let step_us = timeout_us.min(POLL_US);
            self.wait_us(step_us);
            (was_high, timeout_us) = (is_high, timeout_us - step_us);
        }
    }
}

impl<C: HasBus<T::Bus>, T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store> AsyncDevice<C, T, D, K, S> {
    /// See [`Device::wait_for_tearing`]. This one sleeps until the edge, and does not poll.
    pub async fn wait_for_tearing(&mut self, pin: &mut impl Wait, timeout_us: u32) -> Result<(), Error<T::Error>> {
        let (mut edge, mut timeout) = (pin!(pin.wait_for_rising_edge()), pin!(self.wait_us(timeout_us)));
        poll_fn(|context| match edge.as_mut().poll(context) {
            Poll::Ready(result) => Poll::Ready(result.map_err(|_| ErrorKind::Pin.into())),
            Poll::Pending => timeout.as_mut().poll(context).map(|()| Err(ErrorKind::Timeout.into())),
        })
        .await
    }
}

impl<P, C: FrameMemory + HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Display<'_, P, C, T, D, K, S> {
    /// See [`Device::wait_for_tearing`]. Draw the frame straight afterwards.
    pub fn wait_for_tearing(&mut self, pin: &mut impl InputPin, timeout_us: u32) -> Result<(), Error<T::Error>> {
        self.device.wait_for_tearing(pin, timeout_us)
    }
}

impl<P, C, T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store> AsyncDisplay<'_, P, C, T, D, K, S>
where
    C: FrameMemory + HasBus<T::Bus>,
{
    /// See [`Device::wait_for_tearing`]. Draw the frame straight afterwards.
    pub async fn wait_for_tearing(&mut self, pin: &mut impl Wait, timeout_us: u32) -> Result<(), Error<T::Error>> {
        self.device.wait_for_tearing(pin, timeout_us).await
    }
}
