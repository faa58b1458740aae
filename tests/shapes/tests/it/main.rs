//! Each shape of bus traffic, in Rust and in C.

/// The result of a call on a device that `new` or `new_async` made.
macro_rules! run {
    (new, $call:expr) => {
        $call
    };
    (new_async, $call:expr) => {
        crate::block_on($call)
    };
}

mod c;
mod examples;
mod mock;
mod others;
mod random;
mod simulated;

use std::pin::pin;
use std::task::{Context, Poll, Waker};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn block_on<T>(future: impl Future<Output = T>) -> T {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut context) {
            return value;
        }
    }
}

/// The path of an example spec, or of one in `specs`.
fn spec(name: &str) -> std::path::PathBuf {
    let places =
        ["spec/examples", "tests/shapes/specs"].map(|it| regloom_tests::root().join(format!("{it}/{name}.yaml")));
    places.into_iter().find(|path| path.is_file()).unwrap()
}

fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))).join(" ")
}
