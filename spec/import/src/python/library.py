# What libraries do, as far as it shapes an init. This is run before every Python and Rust file, by the same
# interpreter. Each class stands for a package: `from package.any.module import name` finds its member `name`.
# Names that start with two underscores are in api.txt.


class builtins:
    def enumerate(items, start=0):
        return [(start + at, items[at]) for items in [list(items)] for at in range(len(items))]

    def zip(*lists):
        lists = [list(items) for items in lists]
        return [tuple([items[at] for items in lists]) for at in range(min([len(items) for items in lists]))]

    def reversed(items):
        return list(items)[::-1]

    def map(function, items):
        return [function(item) for item in items]

    def set(items=()):
        return [item for items in [list(items)] for at, item in enumerate(items) if item not in items[:at]]

    def sum(items, start=0):
        for item in items:
            start = start + item
        return start

    def divmod(a, b):
        return a // b, a % b

    def any(items):
        return True in [bool(item) for item in items]

    def all(items):
        return False not in [bool(item) for item in items]


# The attributes that any object from outside the file may have.
class attributes:
    LOW = 0
    HIGH = 1
    # lvgl-micropython's drivers share one buffer, whose length and content only the driver's class knows.
    _param_buf = bytearray([__unknown()] * 64)
    _param_mv = memoryview(_param_buf)


class busdisplay:
    class BusDisplay:
        def __init__(self, display_bus, init_sequence, **options):
            self.bus = self._bus = display_bus
            __bus_display(init_sequence)


class displayio:
    Display = busdisplay.BusDisplay


class mipidsi:
    class Display:
        def __init__(self, bus, init_sequence, **options):
            __dsi_display(init_sequence)


class adafruit_rgb_display:
    class DisplaySPI:
        _INIT = ()

        def __init__(self, spi, dc, cs, rst=None, width=1, height=1, *others, **options):
            self.rst, self.width, self.height = rst, width, height
            if rst:
                rst.value = 0
                self.reset()
            self.init()

        def reset(self):
            for level in 0, 1:
                self.rst.value = level
                time.sleep_ms(50)

        def init(self):
            for row in self._INIT:
                self.write(*row)

        def write(self, command=None, data=None):
            if command is not None:
                __command(command)
            if data is not None:
                __data(data)


class esphome:
    NOP = MADCTL_RGB = 0x00; SWRESET = MADCTL_YFLIP = 0x01; MADCTL_XFLIP = 0x02; RDDID = MADCTL_MH = 0x04
    MADCTL_BGR = 0x08; RDDST = 0x09; RDMODE = 0x0A; RDMADCTL = 0x0B; RDPIXFMT = 0x0C; RDIMGFMT = 0x0D
    RDSELFDIAG = 0x0F; SLEEP_IN = SLPIN = MADCTL_ML = 0x10; SLEEP_OUT = SLPOUT = 0x11; PTLON = 0x12; NORON = 0x13
    INVERT_OFF = INVOFF = MADCTL_MV = 0x20; INVERT_ON = INVON = 0x21; ALL_ON = 0x23; WRAM = 0x24
    GAMMASET = MIPI = 0x26; DISPOFF = 0x28; DISPON = 0x29; CASET = 0x2A; PASET = RASET = 0x2B; RAMWR = WDATA = 0x2C
    RAMRD = 0x2E; PTLAR = 0x30; VSCRDEF = 0x33; TEON = 0x35; MADCTL = MADCTL_CMD = 0x36; VSCRSADD = 0x37
    IDMOFF = 0x38; IDMON = 0x39; COLMOD = PIXFMT = 0x3A; MADCTL_MX = 0x40; GETSCANLINE = 0x45
    BRIGHTNESS = WRDISBV = 0x51; RDDISBV = 0x52; WRCTRLD = 0x53; WCE = 0x58; SWIRE1 = 0x5A; SWIRE2 = 0x5B
    MADCTL_MY = 0x80; IFMODE = 0xB0; FRMCTR1 = 0xB1; FRMCTR2 = 0xB2; FRMCTR3 = 0xB3; INVCTR = 0xB4; DFUNCTR = 0xB6
    ETMOD = 0xB7; PWCTR1 = 0xC0; PWCTR2 = 0xC1; PWCTR3 = 0xC2; PWCTR4 = 0xC3; PWCTR5 = SPIMODESEL = 0xC4
    VMCTR1 = 0xC5; IFCTR = 0xC6; VMCTR2 = 0xC7; GMCTR = SETEXTC = 0xC8; PWSET = 0xD0; VMCTR = 0xD1; PWSETN = 0xD2
    RDID4 = 0xD3; RDINDEX = 0xD9; RDID1 = 0xDA; RDID2 = 0xDB; RDID3 = 0xDC; RDIDX = 0xDD; GMCTRP1 = 0xE0
    GMCTRN1 = 0xE1; CSCON = 0xF0; PWCTR6 = 0xF6; ADJCTL3 = 0xF7; PAGESEL = 0xFE; PAGESEL1 = 0xFF
    MADCTL_FLIP_FLAG = 0x100; DELAY_FLAG = 0xFFF

    def delay(ms):
        return esphome.DELAY_FLAG, ms

    class DriverChip:
        def __init__(self, name, initsequence=None, **defaults):
            self.name, self.initsequence, self.defaults = name.upper(), initsequence, defaults

        def extend(self, name, **changes):
            return self.__class__(name, initsequence=esphome.rows(self.initsequence, **changes))

        # Older releases build a model row by row.
        def cmd(self, *row):
            self.initsequence = self.initsequence or []
            self.initsequence.append(row)

        def delay(self, ms):
            self.cmd(*esphome.delay(ms))

    DsiDriverChip = RgbDriverChip = DriverChip

    def rows(inherited, initsequence=None, add_init_sequence=(), **options):
        return [*((inherited or ()) if initsequence is None else initsequence), *add_init_sequence]

    # A model whose class or parent is in another file.
    def foreign_model(name, **changes):
        return esphome.DriverChip(name, esphome.rows([__unknown()], **changes))


# The mipidsi crate. A command is a tuple of its bytes.
class rust:
    SoftReset, EnterSleepMode, ExitSleepMode = (0x01,), (0x10,), (0x11,)
    EnterPartialMode, EnterNormalMode = (0x12,), (0x13,)
    SetDisplayOff, SetDisplayOn, WriteMemoryStart = (0x28,), (0x29,), (0x2C,)
    ExitIdleMode, EnterIdleMode = (0x38,), (0x39,)
    Rgb565, Rgb666, Rgb888 = 5, 6, 7

    class BitsPerPixel:
        Three, Eight, Twelve, Sixteen, Eighteen, TwentyFour = 1, 2, 3, 5, 6, 7
        from_rgb_color = lambda color: color

    class PixelFormat:
        new = lambda dpi, dbi: dpi << 4 | dbi
        with_all = lambda bits: bits << 4 | bits

    class ColorInversion:
        Normal, Inverted = 0, 1

    class TearingEffect:
        Vertical, HorizontalAndVertical, Off = 0, 1, 2

    class SetPixelFormat:
        new = lambda format: (0x3A, format)

    class SetInvertMode:
        new = lambda inversion: (0x20 + inversion,)

    class SetTearingEffect:
        new = lambda mode: (0x34,) if mode == 2 else (0x35, mode)

    class SetColumnAddress:
        new = lambda first, last: (0x2A, *struct.pack(">HH", first, last))

    class SetPageAddress:
        new = lambda first, last: (0x2B, *struct.pack(">HH", first, last))

    class SetScrollArea:
        new = lambda top, middle, bottom: (0x33, *struct.pack(">HHH", top, middle, bottom))

    class SetScrollStart:
        new = lambda line: (0x37, *struct.pack(">H", line))

    # Before 0.7 the commands are an enum.
    class Instruction:
        NOP, SWRESET, SLPIN, SLPOUT, PTLON, NORON = 0x00, 0x01, 0x10, 0x11, 0x12, 0x13
        INVOFF, INVON, GAMSET, DISPOFF, DISPON = 0x20, 0x21, 0x26, 0x28, 0x29
        CASET, RASET, RAMWR, PTLAR, VSCRDER, TEOFF, TEON = 0x2A, 0x2B, 0x2C, 0x30, 0x33, 0x34, 0x35
        MADCTL, VSCAD, COLMOD = 0x36, 0x37, 0x3A

    def write_command(interface, command, parameters):
        __write(command, parameters)

    def send_dcs(command):
        if hasattr(command, "fill_params_buf") is True:
            parameters = [0] * 16
            count = command.fill_params_buf(parameters)
            command = (command.instruction(), parameters[:count])
        __write(command)

    def hard_reset(rst, delay):
        rst.set_low()
        delay.delay_us(10)
        rst.set_high()
