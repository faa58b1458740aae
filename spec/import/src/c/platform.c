/* The platforms' types, and what their library functions do where that is more than one line of api.txt can say.
 * It is run like the file's own code, but without the preprocessor. `dialect::name` says whose a function is,
 * `object__name` is a method of that object, and a name that is assigned without a declaration lasts for one run. */

/* Macros that compute. */
auto BIT(int n) { return 1UL << n; }
auto BIT_ULL(int n) { return 1UL << n; }
auto _BV(int n) { return 1 << n; }
auto GENMASK(int high, int low) { return (2UL << high) - (1UL << low); }
auto FIELD_PREP(u64 mask, u64 value) { return value * (mask & -mask) & mask; }
auto FIELD_PREP_CONST(u64 mask, u64 value) { return FIELD_PREP(mask, value); }
auto FIELD_GET(u64 mask, u64 value) { return (value & mask) / (mask & -mask); }
auto DIV_ROUND_UP(auto a, auto b) { return (a + b - 1) / b; }
auto DIV_ROUND_CLOSEST(auto a, auto b) { return (a > 0) == (b > 0) ? (a + b / 2) / b : (a - b / 2) / b; }
auto min(auto a, auto b) { return a < b ? a : b; }
auto max(auto a, auto b) { return a > b ? a : b; }
auto abs(auto value) { return value < 0 ? -value : value; }
auto labs(auto value) { return abs(value); }
auto MIN(auto a, auto b) { return min(a, b); }
auto MAX(auto a, auto b) { return max(a, b); }
auto min_t(auto type, auto a, auto b) { return min(a, b); }
auto max_t(auto type, auto a, auto b) { return max(a, b); }
auto clamp(auto value, auto low, auto high) { return min(max(value, low), high); }
auto likely(auto value) { return value; }
auto unlikely(auto value) { return value; }
auto of_match_ptr(auto table) { return table; }
auto F(auto text) { return text; }
int __builtin_ffsll(u64 value) { for (int n = 0; n < 64; n++) if (value >> n & 1) return n + 1; return 0; }
u8 highByte(u16 word) { return word >> 8; }
u8 lowByte(u16 word) { return word; }
u16 cpu_to_be16(u16 word) { return word << 8 | word >> 8; }
u16 __builtin_bswap16(u16 word) { return cpu_to_be16(word); }
u16 cpu_to_le16(u16 word) { return word; }
void cpu_to_be16s(u16 *word) { *word = cpu_to_be16(*word); }
void put_unaligned_be16(u16 word, u8 *to) { to[0] = word >> 8; to[1] = word; }
void put_unaligned_le16(u16 word, u8 *to) { to[0] = word; to[1] = word >> 8; }
u8 pgm_read_byte(const u8 *at) { return *at; }
u8 pgm_read_byte_near(const u8 *at) { return *at; }
u16 pgm_read_word(const u16 *at) { return *at; }
auto K_USEC(auto us) { return us; }
auto K_MSEC(auto ms) { return ms * 1000L; }
auto K_SECONDS(auto s) { return s * 1000000L; }

void *calloc(size_t count, size_t size) { return __allocate(count * size); }
void *heap_caps_calloc(size_t count, size_t size, int caps) { return __allocate(count * size); }
void *kzalloc(size_t size, int flags) { return __allocate(size); }
void *devm_kzalloc(void *dev, size_t size, int flags) { return __allocate(size); }
void *devm_kcalloc(void *dev, size_t count, size_t size, int flags) { return __allocate(count * size); }
void *kmemdup(void *from, size_t size, int flags) { return memcpy((u8 *)__allocate(size), from, size); }
void *devm_kmemdup(void *dev, void *from, size_t size, int flags) { return kmemdup(from, size, flags); }

/* Linux and U-Boot: a driver is probed for one entry of its match table, and its panel is turned on. */
struct of_device_id { char name[32]; char type[32]; char compatible[128]; const void *data; };
struct udevice_id { const char *compatible; ulong data; };
struct spi_device_id { char name[32]; ulong driver_data; };
struct i2c_device_id { char name[20]; ulong driver_data; };
struct drm_simple_display_pipe_funcs { void (*enable)(); };

auto __matches(auto driver)
{
	if (driver->of_match)
		return driver->of_match;
	return driver->driver.of_match_table ? driver->driver.of_match_table : driver->id_table;
}

void linux::__run_linux(auto driver, auto entry, auto data)
{
	struct mipi_dsi_device *device;

	__entry = entry;
	__ids = driver->id_table;
	__match = data;
	if (!data && driver->id_table && driver->id_table->driver_data) {
		__match = driver->id_table->driver_data;
		if (driver->id_table[1].driver_data)
			__match = __assumed(__match);
	}
	__panel = 0;
	__pipe = 0;
	device->dev.of_node = 1;
	driver->probe(device);
	if (__panel) {
		if (__panel->funcs->prepare)
			__panel->funcs->prepare(__panel);
		if (__panel->funcs->enable)
			__panel->funcs->enable(__panel);
	}
	if (__pipe)
		__pipe->funcs->enable(__pipe);
}

void linux::__run_u_boot(auto driver, auto entry, auto data)
{
	struct udevice *dev;

	__match = data;
	__private = calloc(1, 4096);
	dev->driver_data = data;
	if (driver->of_to_plat)
		driver->of_to_plat(dev);
	if (driver->ofdata_to_platdata)
		driver->ofdata_to_platdata(dev);
	if (driver->probe)
		driver->probe(dev);
	if (driver->ops && driver->ops->enable_backlight)
		driver->ops->enable_backlight(dev);
	if (driver->ops && driver->ops->set_backlight)
		driver->ops->set_backlight(dev, __assumed(BACKLIGHT_DEFAULT));
}

auto of_device_get_match_data(auto dev) { return __match; }
auto device_get_match_data(auto dev) { return __match; }
auto spi_get_device_match_data(auto spi) { return __match; }
auto dev_get_driver_data(auto dev) { return __match; }
auto of_match_node(auto table, auto node) { return __entry; }
auto of_match_device(auto table, auto dev) { return __entry; }
bool of_device_is_compatible(auto node, char *name) { return !strcmp(name, __entry->compatible); }
auto dev_get_priv(auto dev) { return __private; }
void dev_set_drvdata(auto dev, void *data) { dev->driver_data = data; }
auto dev_get_drvdata(auto dev) { return dev->driver_data; }
void mipi_dsi_set_drvdata(auto dsi, void *data) { dsi->dev.driver_data = data; }
auto mipi_dsi_get_drvdata(auto dsi) { return dsi->dev.driver_data; }
void spi_set_drvdata(auto spi, void *data) { spi->dev.driver_data = data; }
auto spi_get_drvdata(auto spi) { return spi->dev.driver_data; }
void i2c_set_clientdata(auto client, void *data) { client->dev.driver_data = data; }
void platform_set_drvdata(auto device, void *data) { device->dev.driver_data = data; }
auto to_mipi_dsi_device(auto dev) { return container_of(dev, mipi_dsi_device, dev); }
auto to_spi_device(auto dev) { return container_of(dev, spi_device, dev); }
auto mipi_dsi_device_register_full(auto host, auto info) { return (struct mipi_dsi_device *)calloc(1, 1); }

auto devm_mipi_dsi_device_register_full(auto dev, auto host, auto info)
{
	return mipi_dsi_device_register_full(host, info);
}

int drm_mode_vrefresh(auto mode) { return DIV_ROUND_CLOSEST(mode->clock * 1000L, mode->htotal * mode->vtotal); }
int mipi_dsi_pixel_format_to_bpp(int format) { return format == 3 ? 16 : format == 2 ? 18 : 24; }

auto of_find_mipi_dsi_device_by_node(auto node) { return mipi_dsi_device_register_full(0, 0); }

/* The entry whose name is the model in the compatible string. */
auto spi_get_device_id(auto spi)
{
	char *model = __entry->compatible;

	while (model && *model && *model++ != ',') {}
	for (auto id = __ids; model && id && id->name[0]; id++)
		if (!strcmp(id->name, model))
			return id;
	spi->id.driver_data = __match;
	return &spi->id;
}

auto backlight_device_register(auto name, auto parent, void *data, auto ops, auto properties)
{
	struct backlight_device *backlight = calloc(1, 1);

	if (properties) {
		backlight->props.brightness = properties->brightness;
		backlight->props.max_brightness = properties->max_brightness;
	}
	backlight->data = data;
	return backlight;
}

auto devm_backlight_device_register(auto dev, auto name, auto parent, void *data, auto ops, auto properties)
{
	return backlight_device_register(name, parent, data, ops, properties);
}

auto bl_get_data(auto backlight) { return backlight->data; }
void drm_panel_init(auto panel, auto dev, auto funcs, ...) { panel->dev = dev; panel->funcs = funcs; __panel = panel; }
void drm_panel_init(auto panel) { __panel = panel; }

auto DRM_MIPI_DBI_SIMPLE_DISPLAY_PIPE_FUNCS(auto enable) { return enable; }
auto drm_to_mipi_dbi_dev(auto drm) { return container_of(drm, mipi_dbi_dev, drm); }

int mipi_dbi_dev_init(auto dbidev, auto funcs, auto mode, auto rotation)
{
	dbidev->rotation = rotation;
	dbidev->pipe.funcs = funcs;
	dbidev->pipe.crtc.dev = &dbidev->drm;
	__pipe = &dbidev->pipe;
	return 0;
}

int mipi_dbi_dev_init_with_formats(auto dbidev, auto funcs, auto formats, auto count, auto mode, auto rotation, ...)
{
	return mipi_dbi_dev_init(dbidev, funcs, mode, rotation);
}

void linux::mipi_dbi_hw_reset(auto dbi) { __reset(0); __us(20); __reset(1); __ms(120); }

int linux::mipi_dbi_poweron_reset(auto dbidev)
{
	__unseen(1);
	mipi_dbi_hw_reset(dbidev);
	mipi_dbi_command(dbidev, 0x01);
	__ms(5);
	__unseen(0);
	return 0;
}

int linux::mipi_dbi_poweron_conditional_reset(auto dbidev) { return mipi_dbi_poweron_reset(dbidev); }

void fbtft::fbtftops__reset(auto par) { __unseen(1); mipi_dbi_hw_reset(par); __unseen(0); }

/* A register's other bits are known once it has been written. */
unsigned *__register(unsigned index)
{
	static unsigned *all;

	if (!all)
		all = malloc(1024);
	return index < 256 ? &all[index] : malloc(4);
}

int linux::regmap_write(auto map, unsigned index, unsigned value) { return __write(index, *__register(index) = value); }

int linux::regmap_write_bits(auto map, unsigned index, unsigned mask, unsigned value)
{
	return regmap_write(map, index, (*__register(index) & ~mask) | (value & mask));
}

int linux::regmap_update_bits(auto map, unsigned index, unsigned mask, unsigned value)
{
	return regmap_write_bits(map, index, mask, value);
}

int linux::regmap_set_bits(auto map, unsigned index, unsigned bits)
{
	return regmap_write_bits(map, index, bits, bits);
}

int linux::regmap_clear_bits(auto map, unsigned index, unsigned bits) { return regmap_write_bits(map, index, bits, 0); }

struct reg_sequence { unsigned int reg; unsigned int def; unsigned int delay_us; };

void linux::__send_sequence(const struct reg_sequence *rows, int count)
{
	for (int i = 0; i < count; i++) {
		regmap_write(0, rows[i].reg, rows[i].def);
		__us(rows[i].delay_us);
	}
}

int linux::regmap_multi_reg_write(auto map, auto rows, int count) { return __send_sequence(rows, count); }

struct spi_transfer { const void *tx_buf; void *rx_buf; unsigned len; u8 bits_per_word; };

void spi_message_init(auto message) { message->transfers = {}; }
void spi_message_add_tail(auto transfer, auto message) { message->transfers.append(transfer); }

void spi_message_init_with_transfers(auto message, struct spi_transfer *transfers, int count)
{
	spi_message_init(message);
	for (int i = 0; i < count; i++)
		spi_message_add_tail(&transfers[i], message);
}

/* What a message sends in order to read is no write. */
int linux::spi_sync(auto spi, auto message)
{
	for (auto transfer : message->transfers)
		if (transfer->rx_buf)
			return __read((u8 *)transfer->rx_buf);
	for (auto transfer : message->transfers)
		__bus(transfer->tx_buf, transfer->len, transfer->bits_per_word ? transfer->bits_per_word : spi->bits_per_word);
}

int linux::spi_sync_transfer(auto spi, auto transfers, int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfers, count);
	return spi_sync(spi, &message);
}

int linux::spi_write(auto spi, auto buffer, size_t len) { return __bus(buffer, len, spi->bits_per_word); }

int linux::spi_write_then_read(auto spi, auto out, size_t len, auto in, size_t in_len)
{
	return in_len ? __read(in) : spi_write(spi, out, len);
}

int linux::spi_xfer(auto spi, int bits, auto out, auto in, int flags)
{
	return in ? __read(in) : __bus(out, (bits + 7) / 8, 0);
}

int linux::dm_spi_xfer(auto spi, int bits, auto out, auto in, int flags) { return spi_xfer(spi, bits, out, in, flags); }

/* Zephyr. A DCS message has its command apart from its bytes. */
int zephyr::mipi_dsi_transfer(auto dev, auto channel, auto message)
{
	if (message->rx_len)
		return __read((u8 *)message->rx_buf);
	if (message->type == 0x05 || message->type == 0x15 || message->type == 0x39)
		return mipi_dsi_dcs_write(dev, channel, message->cmd, message->tx_buf, message->tx_len);
	return __packet(message->type, message->tx_buf, message->tx_len);
}

/* ESP-IDF */
struct esp_lcd_init_cmd_t { int cmd; const void *data; size_t data_bytes; unsigned int delay_ms; };

/* MediaTek. From the top, the first word has two bytes or a length, the type and a mode. A payload may follow. */
void mediatek::dsi_set_cmdq(u32 *words, int count, int force)
{
	u8 type = words[0] >> 8;
	u16 len = words[0] >> 16;

	if (type == 0x39 || type == 0x29)
		__packet(type, words + 1, len);
	else
		__packet(type, &len, 2);
}

void mediatek::dsi_set_cmdq_V11(auto cmdq, u32 *words, int count, int force) { dsi_set_cmdq(words, count, force); }

/* Allwinner runs each step of a flow, then waits. */
void allwinner::LCD_OPEN_FUNC(auto sel, auto step, int ms) { step(sel); __ms(ms); }
void allwinner::LCD_CLOSE_FUNC(auto sel, auto step, int ms) { step(sel); __ms(ms); }

/* Arduino libraries. A row is a command, a count and the parameters; bit 7 of the count adds a wait. */
const u8 *adafruit::__send_row(const u8 *at)
{
	u8 count = at[1] & 0x7F;

	__command(at[0]);
	for (int i = 0; i < count; i++)
		__data(at[2 + i]);
	if (at[1] & 0x80)
		__ms(at[2 + count] == 255 ? 500 : at[2 + count]);
	return at + 2 + count + (at[1] >> 7);
}

void adafruit::displayInit(const u8 *at) { for (int rows = *at++; rows; rows--) at = __send_row(at); }
void adafruit::commonInit(const u8 *at) { if (at) displayInit(at); }
void adafruit::invertDisplay(int is_on) { __command(is_on ? invertOnCommand : invertOffCommand); }
void adafruit::commandList(const u8 *at) { displayInit(at); }
void adafruit::__send_open_list(const u8 *at) { while (at[0] != 0xFF || at[1] != 0xFF) at = __send_row(at); }
void adafruit::command_list(const u8 *at) { __send_open_list(at); }

/* LovyanGFX sends the low byte first. A length is in bytes for a panel, and in bits for its bus. */
u16 getSwap16(u16 word) { return cpu_to_be16(word); }

void adafruit::lgfx__writeCommand(u32 code, int len)
{
	__command(len == 2 || len == 16 ? getSwap16(code) : code & 0xFF);
}

void adafruit::lgfx__writeData(u32 data, int len)
{
	for (len = len < 8 ? len : len / 8; len; len--, data >>= 8) __data(data & 0xFF);
}

void adafruit::batchOperation(const u8 *list, size_t len)
{
	for (const u8 *at = list; at < list + len;) {
		int data = 0;

		switch (*at++) {
		case WRITE_COMMAND_8: __command(*at++); break;
		case WRITE_COMMAND_16: __command(at[0] << 8 | at[1]); at += 2; break;
		case WRITE_COMMAND_BYTES: for (int count = *at++; count; count--) __command(*at++); break;
		case WRITE_DATA_8: data = 1; break;
		case WRITE_DATA_16: data = 2; break;
		case WRITE_BYTES: data = *at++; break;
		case WRITE_C8_D8: __command(*at++); data = 1; break;
		case WRITE_C8_D16: __command(*at++); data = 2; break;
		case WRITE_C8_BYTES: __command(*at++); data = *at++; break;
		case WRITE_C16_D16: __command(at[0] << 8 | at[1]); at += 2; data = 2; break;
		case DELAY: __ms(*at++); break;
		case BEGIN_WRITE: case END_WRITE: break;
		default: __stray(at[-1]);
		}
		for (; data; data--)
			__data(*at++);
	}
}

void adafruit::Wire__beginTransmission(auto address) { __transfer = {}; }
void adafruit::Wire__write(u8 byte) { __transfer.append(byte); }
int adafruit::Wire__endTransmission(...) { return __i2c(__transfer, len(__transfer)); }

/* LVGL. A wait is in tens of milliseconds. */
void c::lv_lcd_generic_mipi_send_cmd_list(auto display, const u8 *at)
{
	while (at[0] != LV_LCD_CMD_DELAY_MS || at[1] != LV_LCD_CMD_EOF) {
		if (at[0] == LV_LCD_CMD_DELAY_MS) {
			__ms(at[1] * 10);
		} else {
			__command(at[0]);
			for (int i = 0; i < at[1]; i++)
				__data(at[2 + i]);
			at += at[1];
		}
		at += 2;
	}
}

void c::__send_lvgl_list(const u8 *list, size_t len) { lv_lcd_generic_mipi_send_cmd_list(0, list); }

/* ESPHome's tables in C++. A count of FFh makes a row a wait. */
void esphome::__send_esphome_list(const u8 *row, size_t len)
{
	while (row[0]) {
		int count = row[1] == 0xFF ? 0 : row[1] & 0x7F;
		if (row[1] == 0xFF) {
			__ms(row[0] & 0x7F);
		} else {
			__command(row[0]);
			for (int i = 0; i < count; i++)
				__data(row[2 + i]);
			if (row[1] & 0x80)
				__ms(150);
		}
		row += 2 + count;
	}
}

/* What its components inherit from SPIDevice and DisplayBuffer. */
u8 progmem_read_byte(const u8 *at) { return *at; }
void esphome::esphome__setup() {}
void esphome::esphome__spi_setup() {}
void esphome::esphome__spi_teardown() {}
void esphome::esphome__enable() {}
void esphome::esphome__disable() {}
void esphome::esphome__init_internal_(size_t len) {}
void esphome::esphome__write_array(const u8 *at, size_t len) { __bus(at, len, 8); }
void esphome::esphome__write_byte(u8 byte) { __bus(&byte, 1, 8); }
void esphome::esphome__write_byte16(u16 word) { __bus(&word, 2, 16); }
void esphome::esphome__write(u16 word, int bits) { __bus(&word, bits > 8 ? 2 : 1, bits); }

/* Adafruit's displays inherit their size, which the sketch gives. */
struct Adafruit_GFX { int16_t WIDTH, HEIGHT; };

/* Arduino's I2C, on a chip that has a control byte. */
void TwoWire__beginTransmission(auto address) { __wire_bytes = (u8 *)__allocate(2048); __wire_len = 0; }
int TwoWire__write(u8 byte) { __wire_bytes[__wire_len++] = byte; return 1; }
int TwoWire__write(const u8 *bytes, size_t len) { for (int i = 0; i < len; i++) TwoWire__write(bytes[i]); return len; }
void TwoWire__send(u8 byte) { TwoWire__write(byte); }
int TwoWire__endTransmission() { __i2c(__wire_bytes, __wire_len); return 0; }
int TwoWire__endTransmission(auto stop) { return TwoWire__endTransmission(); }
void TwoWire__begin() {}
void TwoWire__setClock(auto hz) {}

/* u8g2. A list has a tag before each value: 15h for a command, 16h for a parameter, 17h for data and FEh for a wait. */
void u8x8_cad_SendSequence(auto u8x8, const u8 *at)
{
	while (*at != 0xFF) {
		u8 tag = *at++;
		if (tag == 0x15)
			__command(*at++);
		else if (tag == 0x16)
			__data(*at++);
		else if (tag == 0x17)
			__pixels(*at++);
		else if (tag == 0xFE)
			__ms(*at++);
		else if (tag != 0x18 && tag != 0x19)
			return __stray(tag);
	}
}
void u8x8_cad_SendCmd(auto u8x8, u8 command) { __command(command); }
void u8x8_cad_SendArg(auto u8x8, u8 parameter) { __data(parameter); }
void u8x8_cad_StartTransfer(auto u8x8) {}
void u8x8_cad_EndTransfer(auto u8x8) {}
