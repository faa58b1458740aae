//! Every key of the format, with the description that editors show.

use super::Shape::{Flag, List, Map, Number, OrMap, Text, Word};
use super::frames::{BUS_FRAMES, CONTROL_BYTE, INPUTS, OWN_FRAMES, WRITE_ONLY};
use super::{Key, Record, Shape};
use crate::model::{Bus, ColorFormat};

const DOC: Key = Key("doc", Text, "What it is or does, in plain text.");
const ABOUT: &[Key] = &[DOC, Key("source", Text, "Where the datasheet says so.")];
const FORMAT: Key = Key("format", Number, "The version of the format: 1.");
const SEVERITY: Key = Key("severity", Word(&["error", "warning"]), "How bad it is to break it; an error if absent.");
const PINS: Key = Key("pins", Map(&Text), "Pins that sequences drive, other than `reset`, with their docs.");
const BYTE_ORDER: Key = Key("byte_order", Word(&["big", "little"]), "Whether a row's high or low byte is sent first.");
const ERRATA: Key = Key("errata", List(&ERRATUM), "Where the datasheet contradicts itself.");

macro_rules! record {
    ($noun:literal, needs [$($($need:literal)|+),*], $($keys:expr),+ $(,)?) => {
        Shape::Record(&Record { noun: $noun, keys: &[$($keys),+], needs: &[$(&[$($need),+]),*] })
    };
}
pub(super) use record;

pub(crate) const CHIP: Shape = record!("chip", needs ["format", "chip"], &[
    FORMAT,
    Key("chip", Text, "The chip's name, which names the crate, the header and the reference."),
    Key("aliases", List(&Text), "Other names that the chip goes by. A bundled chip answers to them."),
    Key("base", Text, "`mipi-dcs`, or the path of a spec, for `like` to copy from."),
], CONTENTS);

pub(crate) const FRAGMENT: Shape = record!("included file", needs [], CONTENTS);

const CONTENTS: &[Key] = &[
    DOC,
    Key("vendor", Text, "Who makes the chip."),
    Key("datasheet", Text, "The document that `source` keys point into."),
    Key("word", Number, "Bits in one parameter: 8 (the default), 16, 24 or 32."),
    Key("address_bits", Number, "Bits in an address: 8, 16, 24 or 32."),
    BYTE_ORDER,
    Key("auto_increment", Flag, "Whether a command's rows sit at consecutive addresses."),
    Key("include", List(&Text), "Files, relative to this one, with more of these keys."),
    Key("commands", Map(&COMMAND), "The commands; on a chip with pages, those that are on every page."),
    BLOCKS,
    Key("pages", Map(&PAGE), "The pages, by name."),
    Key("page_select", PAGE_SELECT, "How a page is selected."),
    Key("values", Map(&VALUE), "Values whose bits are in several commands."),
    Key("enums", Map(&ENUM), "Enums that several fields share."),
    Key("units", Map(&UNIT), "Units that several fields share."),
    Key("locks", Map(&LOCK), "Keys that guard commands."),
    Key("states", Map(&STATE), "What the chip remembers outside its registers."),
    Key("rules", List(&RULE), "What must hold between fields of different commands."),
    Key("reset", RESET_TIMING, "The timing of the reset pin."),
    Key("waits", List(&WAIT), "The least times between commands."),
    Key("interfaces", INTERFACES, "The chip's buses."),
    Key("video", List(&VIDEO_LIMIT), "Limits on video timing."),
    Key("formulas", Map(&FORMULA), "Quantities that follow from several fields."),
    Key("dark", List(&DARK), "What keeps the screen dark, besides sleep and a display that is off."),
    Key("nvm", NVM, "The chip's non-volatile memory."),
    Key("frame_memory", FRAME_MEMORY, "Which commands and fields draw pixels, and how the panel shows them."),
    PINS,
    INPUTS,
    Key("sequences", Map(&SEQUENCE), "Named flows, such as power_on."),
    ERRATA,
    Key("unknowns", List(&Text), "What the datasheet leaves out."),
];

const PAGE: Shape = record!(
    "page",
    needs["number"],
    &[
        Key("number", Number, "The number that selects it, from 0 to 255."),
        Key("count", Number, "How many consecutive pages have these commands."),
        Key("register_rows", Number, "The most parameters that a register takes here, even one that is not listed."),
        Key("commands", Map(&COMMAND), "Its commands."),
        BLOCKS,
    ],
    ABOUT
);

const BLOCKS: Key = Key("blocks", Map(&BLOCK), "Groups of commands that repeat, by name.");

const BLOCK: Shape = record!("block", needs ["address" | "addresses", "commands"], ABOUT, &[
    Key("address", Number, "Where its first copy starts."),
    Key("count", Number, "How many copies there are."),
    Key("stride", Number, "The distance between them."),
    Key("addresses", List(&Number), "Where each copy starts, in place of those three."),
    Key("commands", Map(&COMMAND), "Its commands, whose addresses count from a copy's start."),
]);

const PAGE_SELECT: Shape = record!(
    "page select",
    needs["command"],
    &[
        Key("command", Text, "The top-level command whose one field is the page's number."),
        Key("field", Text, "That field, where other things share the command."),
        Key("after_reset", Number, "The page that is current after a reset."),
    ]
);

const COMMAND: Shape = record!(
    "command",
    needs["address" | "addresses" | "like" | "status" | "as_data"],
    &[
        Key("address", Number, "Its address, such as 11h."),
        Key("access", Word(&["r", "w", "rw"]), "Whether it is read, written or both; w if absent."),
        Key("title", Text, "A short heading."),
        Key("layout", List(&OrMap(&Text, &REPEAT)), "One row per parameter, most significant bit first."),
        Key("reset", OrMap(&List(&Text), &RESETS), "One value per row: a number, unknown, kept or nvm."),
        Key("fields", Map(&OrMap(&Text, &FIELD)), "What the fields mean."),
        Key(
            "row_bits",
            List(&Number),
            "The width of its rows, or of each item of its layout: up to 32; `word` if absent."
        ),
        BYTE_ORDER,
        Key("min_rows", Number, "The rows after this many are optional."),
        Key("spare_rows", Number, "How many more rows a write may have than the layout draws."),
        Key("stream", Flag, "Whether any amount of data follows the rows."),
        Key("read_dummy", Map(&Number), "Dummy cycles per bus, where they differ from the bus's own."),
        Key("count", Number, "How many commands at consecutive addresses it stands for."),
        Key("stride", Number, "The distance between those addresses."),
        Key("addresses", List(&Number), "The address of each element, in place of `address`, `count` and `stride`."),
        Key("view_of", Text, "The command whose rows it is another layout of."),
        Key("fifo", Number, "How many entries of these rows one read can take."),
        Key("request_rows", Number, "How many of its first rows a read sends, before the reply."),
        Key("reply_after", Text, "The pause before its reply, in place of the frame's."),
        OWN_FRAMES,
        Key("page", Number, "The one page of an array of pages that it is on."),
        Key("like", Text, "A command to copy: NAME, `base` or base.NAME."),
        Key("rename", Map(&Text), "New starts for the copied fields' names."),
        Key("wait", Text, "Time to leave before the next command, such as 5 ms."),
        Key("lock", Text, "The lock that guards it."),
        Key("rules", List(&RULE), "What must hold between its own fields."),
        Key("only_when", Text, "What must hold for the chip to accept it."),
        Key("reports", Text, "The command whose fields it reads back."),
        Key("sets", Map(&Text), "States and fields that a write changes."),
        Key("index_sets", Text, "The state that takes the index of the element that is written."),
        Key("read_sets", Map(&Text), "States and fields that a read changes."),
        Key("resets", Word(&["power_on", "hardware", "software"]), "The kind of reset that a write starts."),
        Key("resets_when", Text, "What must hold for that reset to start."),
        Key("burns_nvm", Flag, "Whether a write burns non-volatile memory."),
        Key("status", Flag, "Whether it is a status word, read with no address."),
        Key("as_data", Flag, "Whether it is the stream that takes all data, with no address."),
        Key("in_datasheet", Flag, "false when it is known only from working drivers."),
        ERRATA,
    ],
    ABOUT
);

const REPEAT: Shape = record!("array of rows", needs ["repeat", "rows"], &[
    Key("repeat", Number, "How often the rows occur."),
    Key("first", Number, "The number in the name of the first element; 0 if absent."),
    Key("rows", List(&Text), "The rows, whose fields become arrays."),
]);

const RESETS: Shape = record!("reset per kind", needs [], &[
    Key("default", List(&Text), "The values for the kinds that are not named."),
    Key("power_on", List(&Text), "The values after the supplies come up."),
    Key("hardware", List(&Text), "The values after the reset pin is pulsed."),
    Key("software", List(&Text), "The values after a reset command."),
]);

const MEANING: &[Key] = &[
    Key("enum", OrMap(&Text, &VARIANTS), "Names for its codes, or the name of a shared enum."),
    Key("unit", OrMap(&Text, &UNIT), "Its physical values, or the name of a shared unit."),
    Key("range", List(&Text), "Its legal codes, such as 2..14."),
    Key("signed", Flag, "Whether it is two's complement."),
];

const FIELD: Shape = record!("field", needs [], MEANING, &[
    DOC,
    Key(
        "access",
        Word(&["r", "w", "rw", "clear_on_read", "write_one_to_clear", "self_clearing", "write_and_keep"]),
        "The command's, if absent."
    ),
    Key("reports", Text, "An expression that gives what it reads."),
]);

const VALUE: Shape = record!(
    "value",
    needs["commands"],
    MEANING,
    ABOUT,
    &[
        Key("commands", List(&Text), "The commands that hold its bits, in the order of writing."),
        Key("field", Text, "Its name in their layouts; its own, if absent."),
    ]
);

const UNIT: Shape = Map(&Text);
const VARIANTS: Shape = Map(&OrMap(&Number, &VARIANT));

const ENUM: Shape = Shape::OrFirstKey(&Record {
    noun: "enum",
    keys: &[&[Key("values", VARIANTS, "Its names and their codes.")], ABOUT],
    needs: &[&["values"]],
});

const VARIANT: Shape = record!(
    "enum value",
    needs["value"],
    &[
        Key("value", Number, "The code that is written for it."),
        Key("also", List(&Number), "Other codes that mean the same."),
        DOC,
    ]
);

const ERRATUM: Shape = record!("erratum", needs ["readings", "choice", "reason"], &[
    Key("readings", List(&Text), "The things that the datasheet says."),
    Key("choice", Text, "The one that the spec takes."),
    Key("reason", Text, "Why the spec takes it."),
]);

const LOCK: Shape = record!(
    "lock",
    needs["unlock"],
    &[
        Key("unlock", List(&STEP), "The writes that open it."),
        Key("consecutive", Flag, "Whether any other write between the keys starts the count anew."),
    ],
    ABOUT
);

const STATE: Shape = record!("state", needs [], ABOUT, &[
    Key("reset", Number, "What it holds after any reset."),
    Key("is", Text, "An expression that it always equals."),
]);

const RULE: Shape = OrMap(
    &Text,
    &record!(
        "rule",
        needs["require"],
        ABOUT,
        &[Key("require", Text, "The expression that must hold."), Key("when", Text, "When it applies."), SEVERITY,]
    ),
);

const RESET_TIMING: Shape = record!("reset timing", needs ["pulse", "wait"], ABOUT, &[
    Key("pulse", Text, "The least time for which the pin must be low, such as 10 us."),
    Key("hold", Text, "How long drivers hold it low, if longer: 100 us outlasts a coarse timer's tick."),
    Key("wait", Text, "The time from its release to the first command."),
]);

const WAIT: Shape = record!("wait", needs ["after", "wait"], ABOUT, &[
    Key("after", Text, "The command that starts the clock, `reset` or `any`."),
    Key("before", Text, "The command that must wait, `reset` or `any`; any, if absent."),
    Key("wait", Text, "The least time between them."),
    Key("when", Text, "When it applies."),
]);

const BUS: &[Key] = &[
    Key("max_write_clock", Text, "The fastest clock for writing, such as 10 MHz."),
    Key("max_read_clock", Text, "The fastest clock for reading."),
    Key("read_dummy", Number, "Clocks or read strobes before the data of a read."),
    Key("timing", BUS_TIMING, "Limits on the times of its strobes, or of its clock."),
];

const BUS_TIMING: Shape = record!("bus timing", needs [], &[
    Key("write_cycle", TIME_LIMITS, "From the start of one write strobe or clock to the next."),
    Key("write_low", TIME_LIMITS, "How long that pin is low."),
    Key("write_high", TIME_LIMITS, "How long that pin is high."),
    Key("read_cycle", TIME_LIMITS, "From the start of one read strobe or clock to the next."),
    Key("read_low", TIME_LIMITS, "How long that pin is low."),
    Key("read_high", TIME_LIMITS, "How long that pin is high."),
    Key("stream_read_cycle", TIME_LIMITS, "As `read_cycle`, where a stream such as pixels is slower to read."),
    Key("stream_read_low", TIME_LIMITS, "As `read_low`, for a stream."),
    Key("stream_read_high", TIME_LIMITS, "As `read_high`, for a stream."),
]);

const TIME_LIMITS: Shape = record!(
    "limit on a time",
    needs["min" | "max"],
    &[Key("min", Text, "The shortest, such as 15 ns."), Key("max", Text, "The longest."),]
);

const INCREMENT_FLAG: Key = Key("increment_flag", Number, "Bits set in the address of an access to several rows.");

const COMMAND_SPI: Shape = record!("command SPI bus", needs [], ABOUT, BUS, &[
    BUS_FRAMES,
    WRITE_ONLY,
    Key("indexed_read", record!("indexed read", needs ["enable", "index", "first"], &[
        Key("enable", Text, "The field that turns it on."),
        Key("index", Text, "The field that selects the parameter."),
        Key("first", Number, "The index of the first parameter."),
    ]), "How locked commands are read, one parameter at a time."),
]);

const WIDTHS: Key = Key("widths", List(&Number), "Its widths.");

const PARALLEL: Shape = record!("parallel bus", needs [], ABOUT, BUS, &[
    WIDTHS,
    BUS_FRAMES,
    Key("register_pins", Map(&Number), "For a width, the mask of the pins that carry addresses and parameters."),
]);

const INTERFACES: Shape = record!("list of buses", needs [], &[
    Key("spi4", COMMAND_SPI, "SPI with a data/command pin."),
    Key("spi3", COMMAND_SPI, "SPI with 9-bit words."),
    Key("spi_start_byte", record!("start-byte bus", needs ["start_byte"], ABOUT, BUS, &[
        Key("start_byte", Number, "The byte that writes the index, with ID = 0."),
    ]), "SPI whose first byte says index or data."),
    Key("i8080", PARALLEL, "Parallel, with read and write strobes."),
    Key("m6800", PARALLEL, "Parallel, with an enable strobe."),
    Key("i2c", record!("I2C bus", needs [], ABOUT, BUS, &[
        Key("addresses", List(&Number), "Its 7-bit addresses."),
        INCREMENT_FLAG,
        BUS_FRAMES,
        CONTROL_BYTE,
        WRITE_ONLY,
    ]), "Plain I2C registers."),
    Key("spi", record!("SPI bus", needs [], ABOUT, BUS, &[
        Key("read_flag", Number, "Bits set in the address of a read."),
        Key("write_flag", Number, "Bits set in the address of a write."),
        INCREMENT_FLAG,
        BUS_FRAMES,
    ]), "Plain SPI registers."),
    Key("dsi", record!("DSI bus", needs [], ABOUT, BUS, &[
        Key("lanes", List(&Number), "Its lane counts."),
        Key("generic", Flag, "Whether it takes generic packets as well as DCS ones."),
        Key("lane_setting", List(&record!("lane setting", needs ["when", "lanes"], &[
            Key("when", Text, "The register values."),
            Key("lanes", List(&Number), "The lane counts that they allow."),
        ])), "How registers select the number of lanes."),
    ]), "MIPI DSI."),
    Key("rgb", record!("parallel bus", needs [], ABOUT, BUS, &[WIDTHS]), "Parallel video."),
]);

const VIDEO_LIMIT: Shape = record!("video limit", needs ["of", "min" | "max" | "multiple_of" | "one_of"], ABOUT, &[
    Key("of", Text, "A figure of the mode, such as vsync, or a sum of figures."),
    Key("min", Text, "The least."),
    Key("max", Text, "The most."),
    Key("multiple_of", Number, "What it must be a multiple of."),
    Key("one_of", List(&Number), "The only values allowed."),
    Key("bus", Word(&Bus::NAMES), "The bus that it applies to."),
    Key("when", Text, "When it applies."),
    SEVERITY,
]);

const FORMULA: Shape = record!(
    "formula",
    needs["value"],
    ABOUT,
    &[
        Key("value", Text, "The expression."),
        Key("inputs", Map(&Text), "What the user supplies, with typical values."),
        Key("unit", Text, "The unit of the result, without a prefix."),
    ]
);

const DARK: Shape = record!("cause of a dark screen", needs ["when", "doc"], ABOUT, &[
    Key("when", Text, "When no picture shows."),
]);

const NVM: Shape = record!("NVM", needs ["address", "data"], ABOUT, &[
    Key("address", Text, "The field that holds the cell's address."),
    Key("data", Text, "The field that holds what to burn."),
    Key("key", Text, "What must hold for the burn to happen."),
    Key("busy", Text, "The field that is set during a burn."),
    Key("cells", List(&record!("NVM cell", needs ["address"], &[
        Key("address", Text, "Its address, or a range of them."),
        Key("writes", Number, "How often it can be burnt."),
        Key("loads", Text, "The field, or bits of it, that a reset loads from it."),
        Key("counter", Text, "The field that gains a set bit with each burn."),
        DOC,
    ])), "The documented cells."),
]);

const FRAME_MEMORY: Shape = record!(
    "frame memory",
    needs ["size", "write", "columns", "rows", "formats"],
    ABOUT,
    &[
        Key("size", Text, "Its columns and rows, such as 240x320."),
        Key("write", Text, "The stream command that takes pixels."),
        Key("write_continue", Text, "The stream command that goes on where the last pixels ended."),
        Key("read", PIXEL_READ, "How pixels are read back."),
        Key("columns", WINDOW_AXIS, "The fields that hold the window's first and last column."),
        Key("rows", WINDOW_AXIS, "The fields that hold the window's first and last row."),
        Key("swap_axes", Text, "The bit that makes pixels run along a column first."),
        Key("reverse_columns", Text, "The bit that makes columns count from the right."),
        Key("reverse_rows", Text, "The bit that makes rows count from the bottom."),
        Key("formats", List(&record!("pixel format", needs ["format"], &[
            Key("format", Word(&ColorFormat::NAMES), "The bits of a pixel: rgb444, rgb565, rgb666, rgb888 or mono."),
            Key("with", Map(&Text), "The fields that select it."),
            Key("widths", List(&Number), "The bus widths on which they do. A serial bus counts as 8."),
        ])), "The pixel formats, and the fields that select each."),
        Key("fixed_window", Flag, "Whether the window keeps the memory's own axes, whatever the direction."),
        Key("cursor", record!("cursor", needs ["column", "row"], &[
            Key("column", Text, "The field that holds its column."),
            Key("row", Text, "The field that holds its row."),
        ]), "Where the next pixel goes, on chips that do not start at the window's corner."),
        Key("align", Number, "What a window's start and size must be multiples of."),
        Key("rows_in_use", Text, "How many rows have addresses, where a setting cuts them to the panel's height."),
        Key("only_when", Text, "What must hold for pixels to be stored."),
        Key("drops_surplus", Text, "When pixels past the end of the window are dropped."),
        Key("pads_with_zeros", Text, "When a narrow colour is widened with zeros."),
        Key("pads_with_ones", Text, "When a narrow colour is widened with ones."),
        Key("swap_red_blue", Text, "When red and blue change places as they are stored."),
        Key("kept_on_reset", Flag, "Whether the pixels outlast a reset."),
        Key("page_mode", record!("page mode", needs ["when", "column", "page"], &[
            Key("when", Text, "When it applies."),
            Key("column", Text, "The cursor's column, after a write to a command that this names."),
            Key("page", Text, "The cursor's page, likewise."),
        ]), "How `mono` bytes run along one page, without a window."),
        Key("scrolling", record!("way to scroll", needs ["start" | "down"], &[
            Key("top", Text, "The field that holds the fixed lines at the top."),
            Key("lines", Text, "The field that holds the lines that scroll."),
            Key("bottom", Text, "The field that holds the fixed lines at the bottom."),
            Key("start", Text, "The field that holds the row of memory on the first line that scrolls."),
            Key("down", Text, "Instead, the field that holds how far the picture has moved down."),
        ]), "How a driver scrolls."),
        Key("partial_mode", record!("partial mode", needs ["first", "last"], &[
            Key("first", Text, "The field that holds the first line that is shown."),
            Key("last", Text, "The field that holds the last."),
            Key("enter", Text, "The command that enters the mode."),
            Key("leave", Text, "The command that leaves it."),
        ]), "How a driver shows only some lines."),
        Key("logic", PIXEL_LOGIC, "How a new pixel combines with the stored one."),
        Key("shows", SHOWS, "How the panel shows the memory."),
        ERRATA,
    ]
);

const PIXEL_READ: Shape = record!(
    "pixel read",
    needs["command"],
    &[
        Key("command", Text, "The stream command that gives pixels."),
        Key("continue", Text, "The stream command that goes on where the last pixels ended."),
        Key(
            "format",
            Word(ColorFormat::NAMES.split_at(ColorFormat::ALL.len()).0),
            "The bits of a pixel; those selected for writing, if absent."
        ),
        Key("stays", Flag, "Whether the address stays where it is after a pixel."),
    ]
);

const WINDOW_AXIS: Shape = record!("side of the window", needs ["first", "last"], &[
    Key("first", Text, "The field that holds where it starts."),
    Key("last", Text, "The field that holds where it ends, included."),
]);

const PIXEL_LOGIC: Shape = record!("pixel logic", needs [], &[
    Key("mask", Text, "The bits of a stored pixel that a write leaves alone."),
    Key("compare", Text, "The pixel that conditional writes compare with."),
    Key("replace", Text, "When a write replaces the pixel."),
    Key("or", Text, "When it sets the bits that the new pixel has set."),
    Key("if_stored_matches", Text, "When it replaces only pixels that equal the compare value."),
    Key("if_stored_differs", Text, "When it replaces only pixels that do not."),
    Key("if_new_matches", Text, "When it stores only pixels that equal the compare value."),
    Key("if_new_differs", Text, "When it stores only pixels that do not."),
]);

const SHOWS: Shape = record!("list of display modes", needs [], &[
    Key("white", Text, "When the whole panel is white, whatever else holds."),
    Key("black", Text, "When the whole panel is black."),
    Key("inverted", Text, "When every bit of a pixel is inverted."),
    Key("eight_colors", Text, "When only the top bit of each colour counts."),
    Key("swap_red_blue", Text, "When red and blue change places."),
    Key("mirror_columns", Text, "When the picture is mirrored left to right."),
    Key("mirror_rows", Text, "When the picture is mirrored top to bottom."),
    Key("bottom_up", Text, "When the lines of `partial` and `scroll` count from the bottom."),
    Key("partial", List(&record!("partial area", needs ["first", "last"], &[
        Key("when", Text, "When it applies."),
        Key("first", Text, "Its first line."),
        Key("last", Text, "Its last line, included."),
        Key("scrolls", Text, "When it takes part in scrolling; always, if absent."),
    ])), "Lines that are shown while the others are blank."),
    Key("blank_is_white", Text, "When those other lines are white, not black."),
    Key("scroll", record!("scrolling area", needs ["first", "lines", "start"], &[
        Key("when", Text, "When it applies."),
        Key("first", Text, "Its first line."),
        Key("lines", Text, "Its number of lines."),
        Key("start", Text, "The row of memory that its first line shows."),
    ]), "Vertical scrolling."),
    Key("tearing", Text, "When the tearing-effect pin pulses between frames."),
]);

const SEQUENCE: Shape = record!(
    "sequence",
    needs["steps"],
    ABOUT,
    &[
        Key(
            "params",
            Map(&record!("parameter", needs["bits"], &[Key("bits", Number, "Its width, from 1 to 32."), DOC,])),
            "What the caller supplies; a step uses one as $name."
        ),
        Key("steps", List(&STEP), "What it does."),
    ]
);

const STEP: Shape = record!(
    "step",
    needs["write" | "raw" | "page" | "wait" | "reset" | "pin" | "poll" | "check" | "run"],
    &[
        Key("write", Text, "Writes this command or value."),
        Key("with", Map(&Text), "The fields to write; the others take their reset values."),
        Key("data", List(&Number), "The rows to write."),
        Key("index", Number, "The element of an array of commands."),
        Key("raw", List(&Number), "Writes an address and its rows on the current page."),
        Key("page", Number, "Selects this page."),
        Key("wait", Text, "Waits this long."),
        Key("reset", Word(&["hardware"]), "Pulses the reset pin, and waits."),
        Key("pin", Text, "Drives this pin."),
        Key("level", Word(&["high", "low"]), "The pin's new level."),
        Key("poll", Text, "Reads this command until its fields match."),
        Key("until", Map(&Text), "The fields to wait for."),
        Key("timeout", Text, "When to give up."),
        Key("every", Text, "The time between reads; 1 ms if absent."),
        Key("check", Text, "Reads this command once."),
        Key("expect", Map(&Text), "Fails unless these fields match."),
        Key("reject", Map(&Text), "Fails if these fields match."),
        Key("run", Text, "Runs another sequence."),
        DOC,
    ]
);

const BLANKING: Shape = record!("blanking", needs ["sync", "back_porch", "front_porch"], &[
    Key("sync", Number, "The width of the sync pulse."),
    Key("back_porch", Number, "The back porch, without the pulse."),
    Key("front_porch", Number, "The front porch."),
]);

pub(crate) const PANEL: Shape = record!("panel", needs ["format", "panel", "chip", "init"], ABOUT, &[
    FORMAT,
    Key("panel", Text, "The panel's name."),
    Key("chip", Text, "Its controller: a bundled chip's name, or the path of a spec."),
    Key("size", Text, "Its pixels, such as 720x1280."),
    Key("glass", record!("glass", needs [], &[
        Key("offset", record!("offset", needs [], &[
            Key("columns", Number, "The columns of the memory before the glass's first."),
            Key("rows", Number, "The rows before its first."),
        ]), "Where it sits in the frame memory, with no rotation."),
        Key("memory", record!("memory", needs [], &[
            Key("columns", Number, "The columns that have addresses."),
            Key("rows", Number, "The rows that have."),
        ]), "The size of the frame memory, where the module's wiring makes it smaller than the chip's."),
        Key("order", Word(&["rgb", "bgr"]), "The order of its colour filter."),
        Key("inverted", Flag, "Whether it needs inversion to show true colours."),
        Key("mirrored", Flag, "Whether the memory's columns run across it from right to left."),
        Key("flipped", Flag, "Whether the memory's rows run from the bottom up."),
    ]), "Where its glass sits, and what it needs to show true colours the right way round."),
    Key("bus", Word(&Bus::NAMES), "The bus that carries its commands."),
    Key("supplies", Map(&Text), "Its supply voltages, and other inputs of the chip's formulas, by name."),
    Key("lanes", Number, "Its number of DSI lanes."),
    Key("bpp", Number, "Bits per pixel on the video link."),
    Key("video", record!("video timing", needs ["hz", "horizontal", "vertical"], &[
        Key("hz", Text, "Frames per second."),
        Key("horizontal", BLANKING, "Blanking along a line, in pixels."),
        Key("vertical", BLANKING, "Blanking down a frame, in lines."),
    ]), "Its video timing."),
    PINS,
    Key("init", List(&STEP), "The steps that bring it up."),
    Key("exit", List(&STEP), "The steps that shut it down."),
]);
