/* A board for one of Linux's panel drivers to run on, as a program. It probes the entry of the match table that its
 * first argument numbers, turns the panel on, and prints what is sent. Every pin and supply is there, no optional
 * property is, and the panel answers each read with 01h. A function that is not here returns 0. DSI hosts differ in
 * what a transfer returns: with a second argument it is the length, and otherwise 0. */

#include <drm/drm_mipi_dbi.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_panel.h>
#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>

int printf(const char *format, ...);
int fflush(void *stream);
int atoi(const char *text);
void *calloc(size_t count, size_t size);
int init_module(void);

static struct device_driver *drivers[4];
static struct spi_driver *spi_drivers[4];
static int driver_count, returns_length;
static const struct of_device_id *entry;
static const struct spi_device_id *spi_ids;
static struct drm_panel *panel;
static char anything[4096];

long nothing(void) { return 0; }

static void print(const char *kind, int first, const u8 *bytes, size_t len)
{
	printf("%s", kind);
	if (first >= 0)
		printf(" %x", first);
	while (len--)
		printf(" %x", *bytes++);
	printf("\n");
}

void msleep(unsigned int ms) { printf("wait %lx\n", ms * 1000UL); }
void usleep_range_state(unsigned long min, unsigned long max, unsigned int state) { printf("wait %lx\n", min); }
void __udelay(unsigned long us) { printf("wait %lx\n", us); }
void __ndelay(unsigned long ns) { __udelay((ns + 999) / 1000); }
void __const_udelay(unsigned long loops) { __udelay(loops % 0x10c7 ? (loops / 5 + 999) / 1000 : loops / 0x10c7); }

void *devm_kmalloc(struct device *dev, size_t size, gfp_t flags) { return calloc(1, size); }
void *__kmalloc_noprof(size_t size, gfp_t flags) { return calloc(1, size); }
void *__kmalloc_cache_noprof(struct kmem_cache *cache, gfp_t flags, size_t size) { return calloc(1, size); }

void *devm_kmemdup(struct device *dev, const void *from, size_t len, gfp_t flags)
{
	return memcpy(calloc(1, len), from, len);
}

/* A pin is its label. */
#define PIN(function, ...) struct gpio_desc *function(struct device *dev, const char *label, __VA_ARGS__) { return (void *)(label ?: ""); }
PIN(devm_gpiod_get, enum gpiod_flags flags)
PIN(devm_gpiod_get_optional, enum gpiod_flags flags)
PIN(devm_gpiod_get_index, unsigned int index, enum gpiod_flags flags)

int gpiod_set_value(struct gpio_desc *pin, int level)
{
	if (pin && strstr((char *)pin, "reset") && !strstr((char *)pin, "touch"))
		printf("reset %x\n", !!level);
	return 0;
}

int gpiod_set_value_cansleep(struct gpio_desc *pin, int level) { return gpiod_set_value(pin, level); }
int gpiod_direction_output(struct gpio_desc *pin, int level) { return gpiod_set_value(pin, level); }

const void *of_device_get_match_data(const struct device *dev) { return entry->data; }
const void *device_get_match_data(const struct device *dev) { return entry->data; }

const void *spi_get_device_match_data(const struct spi_device *spi)
{
	return entry->data ?: (void *)(spi_ids ? spi_ids->driver_data : 0);
}

const struct of_device_id *of_match_node(const struct of_device_id *all, const struct device_node *node)
{
	return entry;
}

const struct of_device_id *of_match_device(const struct of_device_id *all, const struct device *dev) { return entry; }

int of_device_is_compatible(const struct device_node *node, const char *name)
{
	return !strcmp(name, entry->compatible);
}

const struct spi_device_id *spi_get_device_id(const struct spi_device *spi)
{
	static struct spi_device_id id;

	id.driver_data = (kernel_ulong_t)spi_get_device_match_data(spi);
	strcpy(id.name, strchr(entry->compatible, ',') + 1);
	return &id;
}

void drm_panel_init(struct drm_panel *own, struct device *dev, const struct drm_panel_funcs *funcs, int type)
{
	panel = own;
	panel->dev = dev;
	panel->funcs = funcs;
}

void *__devm_drm_panel_alloc(struct device *dev, size_t size, size_t offset, const struct drm_panel_funcs *funcs, int type)
{
	void *whole = calloc(1, size);

	drm_panel_init(whole + offset, dev, funcs, type);
	return whole;
}

static int attach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi) { return 0; }

static ssize_t transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *message)
{
	if (message->rx_len) {
		memset(message->rx_buf, 1, message->rx_len);
		return returns_length ? message->rx_len : 0;
	}
	switch (message->type) {
	case 0x05: case 0x15: case 0x39: case 0x13: case 0x23: case 0x29:
		print("write", -1, message->tx_buf, message->tx_len);
	}
	return returns_length ? message->tx_len : 0;
}

static const struct mipi_dsi_host_ops host_ops = { .attach = attach, .transfer = transfer };
static struct mipi_dsi_host host = { .ops = &host_ops, .dev = (void *)anything };

void *something(void) { return anything; }
void *find_host(void) { return &host; }

void *find_device(void)
{
	struct mipi_dsi_device *dsi = calloc(1, sizeof(*dsi));

	dsi->host = &host;
	dsi->dev.of_node = (void *)anything;
	return dsi;
}

int dev_err_probe(const struct device *dev, int error, const char *format, ...) { return error; }
int yes(void) { return 1; }

int drm_mode_vrefresh(const struct drm_display_mode *mode)
{
	return DIV_ROUND_CLOSEST(mode->clock * 1000L, mode->htotal * mode->vtotal);
}

int of_property_read_variable_u32_array(const struct device_node *node, const char *name, u32 *value, size_t least, size_t most)
{
	return strcmp(name, "dsi-lanes") ? -EINVAL : (*value = 4, 1);
}

int missing(void) { return -EINVAL; }

struct backlight_device *devm_backlight_device_register(struct device *dev, const char *name, struct device *parent,
	void *data, const struct backlight_ops *ops, const struct backlight_properties *properties)
{
	struct backlight_device *backlight = calloc(1, sizeof(*backlight));

	if (properties)
		backlight->props = *properties;
	backlight->dev.driver_data = data;
	return backlight;
}

struct backlight_device *backlight_device_register(const char *name, struct device *parent, void *data,
	const struct backlight_ops *ops, const struct backlight_properties *properties)
{
	return devm_backlight_device_register(parent, name, parent, data, ops, properties);
}

int mipi_dbi_command_stackbuf(struct mipi_dbi *dbi, u8 command, const u8 *data, size_t len)
{
	print("write", command, data, len);
	return 0;
}

int mipi_dbi_command_buf(struct mipi_dbi *dbi, u8 command, u8 *data, size_t len)
{
	print("write", command, data, len);
	return 0;
}

static u8 registers[256];

int regmap_write(struct regmap *map, unsigned int index, unsigned int value)
{
	printf("write %x %x\n", index, registers[index & 0xff] = value);
	return 0;
}

int regmap_read(struct regmap *map, unsigned int index, unsigned int *value) { *value = 0; return 0; }

int regmap_update_bits_base(struct regmap *map, unsigned int index, unsigned int mask, unsigned int value, bool *changed, bool async, bool force)
{
	return regmap_write(map, index, (registers[index & 0xff] & ~mask) | (value & mask));
}

int regmap_multi_reg_write(struct regmap *map, const struct reg_sequence *rows, int count)
{
	for (; count--; rows++) {
		regmap_write(map, rows->reg, rows->def);
		__udelay(rows->delay_us);
	}
	return 0;
}

int spi_sync(struct spi_device *spi, struct spi_message *message)
{
	struct spi_transfer *each;

	list_for_each_entry(each, &message->transfers, transfer_list)
		if (each->rx_buf)
			return 0;
	list_for_each_entry(each, &message->transfers, transfer_list)
		print((each->bits_per_word ?: spi->bits_per_word) == 9 ? "nine" : "bytes", -1, each->tx_buf, each->len);
	return 0;
}

int driver_register(struct device_driver *driver) { drivers[driver_count++] = driver; return 0; }

int __spi_register_driver(struct module *owner, struct spi_driver *driver)
{
	spi_drivers[driver_count] = driver;
	return driver_register(&driver->driver);
}

int main(int count, char **arguments)
{
	int wanted = atoi(arguments[1]), at, failed = 0;

	returns_length = count > 2;
	init_module();
	for (at = 0; at < driver_count; at++)
		for (entry = drivers[at]->of_match_table; entry && entry->compatible[0]; entry++)
			if (!wanted--)
				goto found;
	return 0;
found:
	printf("%s\n", entry->compatible);
	fflush(NULL);
	if (spi_drivers[at]) {
		struct spi_device *spi = calloc(1, sizeof(*spi));

		spi_ids = spi_drivers[at]->id_table;
		spi->controller = (void *)anything;
		spi->dev.of_node = (void *)anything;
		failed = spi_drivers[at]->probe(spi);
	} else {
		failed = container_of(drivers[at], struct mipi_dsi_driver, driver)->probe(find_device());
	}
	if (failed >= 0 && panel && panel->funcs->prepare)
		failed = panel->funcs->prepare(panel);
	if (failed >= 0 && panel && panel->funcs->enable)
		failed = panel->funcs->enable(panel);
	return failed < 0;
}
