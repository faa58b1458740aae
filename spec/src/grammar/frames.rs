//! The keys that say how commands travel on a bus.

use super::Shape::{Flag, List, Map, Number, OrMap, Text, Word};
use super::keys::record;
use super::{Key, Record, Shape};

pub(super) const INPUTS: Key =
    Key("inputs", Map(&Text), "Pins that the chip drives and frames wait for, with their docs.");

pub(super) const BUS_FRAMES: Key = Key(
    "frames",
    record!("set of frames", needs["write" | "read"], DIRECTIONS, &[Key("crc", CRC, "The CRC that they carry.")]),
    "How a command travels on this bus.",
);

pub(super) const OWN_FRAMES: Key = Key(
    "frames",
    Map(&record!("pair of frames", needs["write" | "read"], DIRECTIONS)),
    "Per bus, the frames that it has in place of the bus's own.",
);

pub(super) const CONTROL_BYTE: Key = Key(
    "control_byte",
    record!(
        "control byte",
        needs["data"],
        &[
            Key("data", Number, "The bit that says data, such as 40h."),
            Key("single", Number, "The bit that says that another control byte comes after one byte."),
        ]
    ),
    "On a chip with an `as_data` command, the byte that stands for the data/command signal.",
);

pub(super) const WRITE_ONLY: Key =
    Key("write_only", Flag, "On a chip with an `as_data` command, whether this bus cannot read.");

const DIRECTIONS: &[Key] = &[
    Key("write", FRAME, "The transfers and waits of a write, such as `address data`."),
    Key("read", FRAME, "The transfers and waits of a read, such as `address reply`."),
];

const FRAME: Shape = List(&OrMap(&Text, &PAUSE));

const PAUSE: Shape = record!(
    "wait in a frame",
    needs["wait" | "until"],
    &[
        Key("wait", Text, "Waits this long."),
        Key("until", Text, "Waits for this one of the `inputs`."),
        Key("level", Word(&["high", "low"]), "The level to wait for."),
        Key("timeout", Text, "When to give up."),
        Key("every", Text, "The time between two looks at the pin; 10 us if absent."),
    ]
);

const CRC: Shape = record!("CRC", needs ["bits", "polynomial", "initial"], &[
    Key("bits", Number, "Its width: 8, 16 or 32."),
    Key("polynomial", Number, "The polynomial without its top bit, such as 31h."),
    Key("initial", Number, "What the register starts from."),
    Key("reflected", Flag, "Whether bytes, and the result, are taken lowest bit first."),
    Key("final_xor", Number, "What the result is XORed with."),
    Key("low_byte_first", Flag, "Whether it is sent low byte first."),
    Key("i2c_address", Flag, "Whether `crc` covers the I2C address bytes too, as in SMBus."),
]);
