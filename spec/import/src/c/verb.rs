//! What a function or macro does, going by its name. Every vendor spells its own, from the same few words.

/// A name's words, in lower case: `LCD_WriteData16` is `lcd write data 16`.
pub(crate) struct Words {
    words: Vec<String>,
    joined: String,
}

impl Words {
    pub fn of(name: &str) -> Self {
        // No real name comes near this, and it keeps the work per name constant.
        const LONGEST: usize = 200;
        let (mut words, mut previous) = (Vec::<String>::new(), '_');
        for c in name.chars().take(LONGEST) {
            let starts_word = !previous.is_ascii_alphanumeric()
                || previous.is_ascii_digit() != c.is_ascii_digit()
                || (previous.is_ascii_lowercase() && c.is_ascii_uppercase());
            match words.last_mut() {
                _ if !c.is_ascii_alphanumeric() => {}
                Some(word) if !starts_word => word.push(c.to_ascii_lowercase()),
                _ => words.push(c.to_ascii_lowercase().into()),
            }
            previous = c;
        }
        Self { joined: words.concat(), words }
    }

    /// Whether it has one of these words, which are parted by spaces.
    pub fn has(&self, wanted: &str) -> bool {
        wanted.split(' ').any(|wanted| self.words.iter().any(|word| word == wanted))
    }

    /// Whether it has one of these runs of letters, within a word or across several.
    pub fn spells(&self, wanted: &str) -> bool {
        wanted.split(' ').any(|wanted| self.joined.contains(wanted))
    }

    pub fn ends_with(&self, wanted: &str) -> bool {
        wanted.split(' ').any(|wanted| self.words.last().is_some_and(|word| word == wanted))
    }

    /// The number that comes just before one of these words: 3 in `write_3para`.
    pub fn number_before(&self, wanted: &str) -> Option<i64> {
        let is_wanted = |word: &str| wanted.split(' ').any(|wanted| wanted == word);
        self.words.windows(2).rev().find(|pair| is_wanted(&pair[1])).and_then(|pair| pair[0].parse().ok())
    }

    /// The microseconds in one unit of a delay with this name.
    pub fn time_unit(&self) -> i64 {
        if self.has("us usec usecs") || self.spells("udelay usleep delayus microsec") {
            self.number_before("us").unwrap_or(1)
        } else if self.has("ssleep sec seconds") || self.joined == "sleep" || self.joined == "delays" {
            1_000_000
        } else {
            self.number_before("ms").unwrap_or(1).saturating_mul(1000)
        }
    }

    pub fn is_init(&self) -> bool {
        (self.spells("init") || self.has("on open setup start begin")) && !self.is_exit()
    }

    pub fn is_exit(&self) -> bool {
        self.has("off exit suspend deinit uninit close disable unprepare remove del shutdown standby")
            || self.spells("sleepin entersleep deepsleep poweroff powerdown")
    }

    /// Whether an array with this name is likely to hold init code.
    pub fn is_table(&self) -> bool {
        let is_foreign = self.has("timing timings phy gamma lut font i2c iic") || self.spells("i2c");
        !is_foreign && (self.spells("init cmd command seq setting") || self.has("code regs reg list"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    /// Opens a write.
    Command,
    /// Adds to the open write.
    Data,
    /// Opens a write or, in scripts that also have `Command`, adds to it.
    Index,
    /// A whole write.
    Write,
    /// Says how many of the next data calls make one write through an SSD2828 bridge.
    Packet,
    Page,
    /// Waits, in units of this many microseconds.
    Delay(i64),
    /// Drives a pin, to the level in its name or else in its last argument.
    Level(Pin, Option<bool>),
    /// Drives the pin that an argument names.
    Pin,
    /// Shifts out bytes that could be commands or data.
    Bus,
    /// Has nothing to do with the panel's registers.
    Harmless,
    Unknown,
}

/// The pins that shape what a panel is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pin {
    Reset,
    DataOrCommand,
    Select,
    Clock,
    Data,
}

impl Pin {
    pub fn of(name: &str) -> Option<Self> {
        let words = Words::of(name);
        let is_other = name.starts_with("GPIO_PIN_")
            || name.starts_with("Bit_")
            || words.has("delay ms us time level cmd soft sw");
        // As in `pindc` and `cspin`. Drivers use `pinrs` for the reset pin too.
        let run_together = || {
            let rest = words.words.iter().find_map(|word| word.strip_prefix("pin").or(word.strip_suffix("pin")))?;
            Self::among(&Words::of(&format!("{name} {rest}"))).filter(|_| rest != "rs")
        };
        Self::among(&words).or_else(run_together).filter(|_| !is_other)
    }

    fn among(words: &Words) -> Option<Self> {
        Some(match () {
            _ if words.has("touch tp ts ctp sd flash bridge") => return None,
            _ if words.has("dc rs cd dcx") || (words.words.len() > 1 && words.joined.ends_with("a0")) => {
                Self::DataOrCommand
            }
            _ if words.has("cs csx csb ncs scs") => Self::Select,
            _ if words.has("sck scl sclk clk") => Self::Clock,
            _ if words.has("sda sdi mosi din") => Self::Data,
            _ if words.has("reset resetb nreset rst rstb nrst resx xres") => Self::Reset,
            _ if words.has("res") && !words.has("hor ver h v x y") => Self::Reset,
            _ => return None,
        })
    }
}

/// Whether a name that nothing defines is a device's or a mode's, and not a number's.
pub(crate) fn is_handle_name(name: &str) -> bool {
    let words = Words::of(name);
    name.contains(|c: char| c.is_ascii_lowercase())
        || words.has("dcs gen generic dsi spi port ch")
            && words.ends_with("dcs gen generic dsi spi port 0 1 2 write cmd mode")
}

const LOGGING: &str = "print log debug dbg trace assert";
const FOREIGN: &str = "read rd rx get is err error warn info pr dev iic smbus pmic regulator clk clock pwm backlight bl \
    power supply vcc ldo pinctrl mutex lock unlock free malloc calloc kfree kzalloc devm drm of register attach detach \
    module container return goto check if while do for sizeof typeof tcon lane lanes phy irq perpare cs wait4 de";

impl Verb {
    pub fn of(name: &str) -> Self {
        let words = Words::of(name);
        let writes = words.spells("write send transmit xmit") || words.has("wr w tx out put regw");
        let is_command =
            words.spells("command cmd") || words.has("comm com instr instruction") || words.spells("writecom");
        let is_data = words.spells("data param") || words.has("dat para") || words.spells("writedat");
        let is_log = words.has(LOGGING) || words.spells("print") || words.has("loge logw logi logd logv");
        let is_sleep_command =
            words.spells("sleep") && (words.has("in out mode enter exit") || words.spells("sleepin sleepout"));
        let is_level = words.ends_with("set clr clear high low hi lo h l 0 1 pin") || words.has("set");
        let pin = Pin::among(&words).filter(|pin| is_level || (*pin == Pin::Reset && !words.has("res")));
        let is_i2c = words.spells("i2c") || words.has("iic");
        let names_level = Pin::among(&words) == Some(Pin::DataOrCommand) && !writes;
        if names_level && (words.ends_with("command cmd c") || words.ends_with("data d")) {
            Self::Level(Pin::DataOrCommand, Some(words.ends_with("data d")))
        } else if is_log
            || (is_i2c && !is_command && !is_data)
            || words.has("read rd rx get smbus pmic")
            || words.spells("readreg readid")
        {
            Self::Harmless
        } else if words.spells("commadpa commandpa") && words.has("gp") {
            Self::Packet
        } else if (words.spells("delay sleep") || words.has("wait")) && !is_sleep_command && !writes && !is_command {
            Self::Delay(words.time_unit())
        } else if let Some(pin) = pin.filter(|_| !words.has("soft sw software") && !is_command && !is_data) {
            // A lone letter or digit counts only at the end, as a chip's name may have one: `ILI9806H_RESET`.
            let high = words.has("high hi") || words.ends_with("set h 1");
            let low = words.has("low lo clr clear") || words.ends_with("l 0");
            Self::Level(pin, (high != low).then_some(high))
        } else if words.spells("gpio digitalwrite") || words.has("pin") {
            Self::Pin
        } else if words.has("page") && words.has("switch set select sel change goto") {
            Self::Page
        } else if ["senddatacmd", "wd", "ssdpar"].contains(&words.joined.as_str()) {
            Self::Data
        } else if words.has("dcs gen generic seq single regw")
            || (is_command && is_data)
            || words.number_before("p para").is_some()
        {
            Self::Write
        } else if is_command || words.joined == "wc" {
            Self::Command
        } else if is_data && (writes || is_i2c || words.has("lcd tft mcu spi add") || words.joined == "data") {
            Self::Data
        } else if words.has("index idx") {
            Self::Index
        } else if words.spells("reg") && (writes || words.has("lcd set tft")) {
            Self::Write
        } else if words.has(FOREIGN) || words.spells("memset memcpy strcmp") || words.spells("ssdmode ssdnumber") {
            Self::Harmless
        } else if words.has("spi ssp uart bus") && (writes || words.has("writ") || words.spells("transfer sync")) {
            Self::Bus
        } else if writes {
            Self::Write
        } else {
            Self::Unknown
        }
    }

    /// Whether a macro with this name is better read by its name than by a body that makes these calls.
    pub fn says_more_than(self, mut calls: impl Iterator<Item = Self>) -> bool {
        let is_hardware = |call| matches!(call, Self::Pin | Self::Bus | Self::Harmless | Self::Level(..));
        match self {
            Self::Packet => true,
            Self::Command | Self::Data | Self::Index | Self::Level(..) => {
                calls.all(|call| is_hardware(call) || call == Self::Unknown)
            }
            Self::Write | Self::Delay(_) => calls.all(is_hardware),
            _ => false,
        }
    }

    pub fn writes(self) -> bool {
        matches!(self, Self::Command | Self::Data | Self::Index | Self::Write | Self::Packet | Self::Page)
    }
}
