//! The simulated chip's bus, with a log, and a transfer that can be made to fail or to garble its reply.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal::{i2c, spi};
use regloom_sim::{Error, Simulator};

/// The strap number, and the I2C address, of every random chip.
pub const DEVICE: u8 = 5;

#[derive(Clone)]
pub struct Tap {
    pub sim: Simulator,
    pub state: Rc<RefCell<State>>,
}

#[derive(Default)]
pub struct State {
    /// What was sent and what came back. On SPI, those are equally long.
    pub log: Vec<(Vec<u8>, Vec<u8>)>,
    /// The transfer that fails, and never reaches the chip.
    pub fails: Option<usize>,
    /// The transfer whose last byte comes back wrong.
    pub garbles: Option<usize>,
}

impl Tap {
    pub fn new(sim: Simulator) -> Self {
        Self { sim, state: Rc::default() }
    }

    /// One transfer. `read` is `None` on SPI.
    pub fn transfer(&self, sent: &[u8], read: Option<usize>) -> Result<Vec<u8>, Error> {
        let state = &mut *self.state.borrow_mut();
        let (number, mut answer) = (state.log.len(), read.map_or(sent.to_vec(), |len| vec![0; len]));
        if state.fails.take_if(|at| *at == number).is_some() {
            return Err(Error::NoAcknowledge(DEVICE));
        }
        match read {
            None => spi::SpiDevice::transfer_in_place(&mut self.sim.spi_strapped_to(DEVICE)?, &mut answer)?,
            Some(_) => i2c::I2c::write_read(&mut self.sim.i2c(DEVICE)?, DEVICE, sent, &mut answer)?,
        }
        answer.last_mut().filter(|_| state.garbles == Some(number)).into_iter().for_each(|last| *last ^= 0x10);
        state.log.push((sent.to_vec(), answer.clone()));
        Ok(answer)
    }
}

impl spi::ErrorType for Tap {
    type Error = Error;
}

impl spi::SpiDevice for Tap {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Error> {
        crate::mock::as_one(operations, |sent| Tap::transfer(self, sent, None))
    }
}

impl i2c::ErrorType for Tap {
    type Error = Error;
}

impl i2c::I2c for Tap {
    /// As strict as a Raspberry Pi, which joins no two operations of one kind.
    fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Error> {
        let (sent, place): (&[u8], &mut [u8]) = match operations {
            [i2c::Operation::Write(sent @ [_, ..])] => (sent, &mut []),
            [i2c::Operation::Read(place @ [_, ..])] => (&[], place),
            [i2c::Operation::Write(sent @ [_, ..]), i2c::Operation::Read(place @ [_, ..])] => (sent, place),
            _ => panic!("not every platform takes {operations:?}"),
        };
        self.transfer(sent, Some(place.len())).map(|answer| place.copy_from_slice(&answer))
    }
}

impl embedded_hal_async::spi::SpiDevice for Tap {
    async fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Error> {
        spi::SpiDevice::transaction(self, operations)
    }
}

impl embedded_hal_async::i2c::I2c for Tap {
    async fn transaction(&mut self, device: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Error> {
        i2c::I2c::transaction(self, device, operations)
    }
}
