//! embedded-hal-mock's buses, set up from a line for each transfer: `1E 80 00 | 68 69` sends three bytes and reads two.

use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiBus, SpiDevice};
use embedded_hal_mock::eh1::{i2c, spi};

use crate::bytes;

fn halves(line: &str) -> (Vec<u8>, Vec<u8>) {
    let (sent, read) = line.split_once('|').unwrap_or((line, ""));
    (bytes(sent), bytes(read))
}

/// Runs `job` on an I2C bus that takes exactly these transfers, each as one write, one read or one of each.
pub fn on_i2c<T>(device: u8, lines: &[&str], job: impl FnOnce(i2c::Mock) -> T) -> T {
    let expected = lines.iter().map(|line| match halves(line) {
        (sent, read) if read.is_empty() => i2c::Transaction::write(device, sent),
        (sent, read) if sent.is_empty() => i2c::Transaction::read(device, read),
        (sent, read) => i2c::Transaction::write_read(device, sent, read),
    });
    let mut mock = i2c::Mock::new(&Vec::from_iter(expected));
    let result = job(mock.clone());
    mock.done();
    result
}

/// The same on SPI, where a read sends zeros. The chip sends A5h until its reply.
pub fn on_spi<T>(lines: &[&str], job: impl FnOnce(Spi) -> T) -> T {
    let expected = lines.iter().map(|line| halves(line)).map(|(sent, read)| {
        spi::Transaction::transfer([&sent[..], &vec![0; read.len()]].concat(), [vec![0xA5; sent.len()], read].concat())
    });
    let mut mock = spi::Mock::new(&Vec::from_iter(expected));
    let result = job(Spi(mock.clone()));
    mock.done();
    result
}

/// Makes each transaction one transfer, so that drivers which cut theirs into different operations can be compared.
pub struct Spi(spi::Mock<u8>);

/// Hands `transfer` all that the operations send, and gives them its answer.
pub fn as_one<E>(
    operations: &mut [Operation<'_, u8>],
    transfer: impl FnOnce(&[u8]) -> Result<Vec<u8>, E>,
) -> Result<(), E> {
    let sent = operations.iter().map(|operation| match operation {
        Operation::Write(bytes) | Operation::Transfer(_, bytes) => bytes.to_vec(),
        Operation::TransferInPlace(bytes) => bytes.to_vec(),
        Operation::Read(place) => vec![0; place.len()],
        Operation::DelayNs(_) => Vec::new(),
    });
    let sent = Vec::from_iter(sent);
    let Some(all) = Some(sent.concat()).filter(|all| !all.is_empty()) else { return Ok(()) };
    let mut answer = transfer(&all)?.into_iter();
    for (operation, sent) in operations.iter_mut().zip(sent) {
        let own = Vec::from_iter(answer.by_ref().take(sent.len()));
        if let Operation::Read(place) | Operation::Transfer(place, _) | Operation::TransferInPlace(place) = operation {
            place.copy_from_slice(&own);
        }
    }
    Ok(())
}

impl ErrorType for Spi {
    type Error = ErrorKind;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        as_one(operations, |sent| {
            let mut answer = vec![0; sent.len()];
            SpiBus::transfer(&mut self.0, &mut answer, sent).map(|()| answer)
        })
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        SpiDevice::transaction(self, operations)
    }
}

/// A pin that stays at one level.
pub struct Level(pub bool);

impl embedded_hal::digital::ErrorType for Level {
    type Error = core::convert::Infallible;
}

impl embedded_hal::digital::InputPin for Level {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        Ok(self.0)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        Ok(!self.0)
    }
}

impl embedded_hal::digital::OutputPin for Level {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
