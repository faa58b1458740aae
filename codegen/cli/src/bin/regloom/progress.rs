//! One line on a terminal's standard error, which says each second that the work goes on.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// The width of the line that is showing. Whoever holds it has the terminal.
static SHOWN: Mutex<usize> = Mutex::new(0);

/// Runs `work`, and says that it is still `doing` it.
pub fn show<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    // Someone who is typing the input is not waiting for us.
    let is_typing = io::stdin().is_terminal() && std::env::args_os().any(|argument| argument == "-");
    if is_typing || !io::stderr().is_terminal() {
        return work();
    }
    let start = Instant::now();
    let result = thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            while finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                let mut shown = hide();
                let line = format!("{doing}... {} s", start.elapsed().as_secs());
                let _ = io::stderr().write_all(line.as_bytes());
                *shown = line.len();
            }
        });
        work()
    });
    drop(hide());
    result
}

/// Rubs the line out, and keeps it away for as long as the result is held.
pub fn hide() -> MutexGuard<'static, usize> {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let width = std::mem::take(&mut *shown);
    if width > 0 {
        let _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
    shown
}
