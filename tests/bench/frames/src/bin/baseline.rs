//! The board alone. Each other program costs its size less this one's.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    regloom_bench_frames::finish(true)
}
