//! A driver for each shape of bus traffic. The tests are in `tests`.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));
