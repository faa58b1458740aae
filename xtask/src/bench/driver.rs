//! Decoding a long Linux panel driver, beside compiling it on stubs of the kernel's headers.

use std::fmt::{self, Write};
use std::fs;
use std::process::Command;

use super::table::{Figure, Line, grouped};
use super::{Result, measure, tools};

const PANELS: usize = 20;
/// Each panel has as many writes in its table as in its calls.
const WRITES: usize = 116;
const ROUNDS: usize = 9;

const STUBS: &str = "\
typedef unsigned char u8;
struct mipi_dsi_device;
struct gpio_desc;
long mipi_dsi_dcs_write_buffer(struct mipi_dsi_device *dsi, const void *data, unsigned long len);
int mipi_dsi_dcs_exit_sleep_mode(struct mipi_dsi_device *dsi);
int mipi_dsi_dcs_set_display_on(struct mipi_dsi_device *dsi);
void gpiod_set_value_cansleep(struct gpio_desc *pin, int value);
void msleep(unsigned int ms);
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define mipi_dsi_dcs_write_seq(dsi, ...) \\
    do { static const u8 d[] = {__VA_ARGS__}; mipi_dsi_dcs_write_buffer(dsi, d, sizeof d); } while (0)
";

const HELPERS: &str = "\
#include <drm/drm_mipi_dsi.h>

struct glass { struct mipi_dsi_device *dsi; struct gpio_desc *reset; };
struct setting { u8 reg; u8 value; };

static int glass_page(struct glass *ctx, u8 page)
{
	u8 buf[4] = { 0xff, 0x98, 0x81, page };

	return mipi_dsi_dcs_write_buffer(ctx->dsi, buf, sizeof(buf));
}

static int glass_send(struct glass *ctx, const struct setting *settings, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		u8 buf[2] = { settings[i].reg, settings[i].value };
		int ret = mipi_dsi_dcs_write_buffer(ctx->dsi, buf, sizeof(buf));

		if (ret < 0)
			return ret;
	}
	return 0;
}
";

pub fn measure() -> Result<Vec<Line>> {
    let (regloom, folder, text) = (tools::regloom()?, tools::scratch("driver")?, driver()?);
    let (source, headers) = (folder.join("panel.c"), folder.join("include"));
    fs::create_dir_all(headers.join("drm"))?;
    fs::write(headers.join("drm/drm_mipi_dsi.h"), STUBS)?;
    fs::write(&source, &text)?;

    // The chip is left to be recognised, as a user would leave it.
    let mut decode = Command::new(regloom);
    decode.arg("decode").arg(&source).args(["--name", "glass0_prepare", "--json"]);
    let writes = tools::output(&mut decode)?.matches(r#""op": "write""#).count();
    if writes != 2 * WRITES + 5 {
        return Err(format!("decode gives {writes} writes, and not the {} of the driver", 2 * WRITES + 5).into());
    }
    let mut gcc = Command::new("gcc");
    gcc.args(["-O0", "-c", "-I"]).arg(headers).arg(source).arg("-o").arg(folder.join("panel.o"));
    let best = measure::interleaved(ROUNDS, &[decode, gcc], measure::usage)?;
    let what = format!("`decode` of a driver of {} lines", grouped(text.lines().count() as u64));
    Ok(vec![Line::new(what, Figure::Time(best[0].time), "`gcc -O0 -c`, on stubs", Figure::Time(best[1].time))])
}

/// Panels in the manner of Linux's: a table that a helper sends, and then a call for each write.
fn driver() -> std::result::Result<String, fmt::Error> {
    let mut text = HELPERS.to_owned();
    for panel in 0..PANELS {
        let writes = || (1..=WRITES).map(move |index| format!("{index:#04x}, {:#04x}", (index * 7 + panel) % 256));
        writeln!(text, "\nstatic const struct setting glass{panel}_gate[] = {{")?;
        writes().try_for_each(|write| writeln!(text, "\t{{ {write} }},"))?;
        writeln!(text, "}};\n\nint glass{panel}_prepare(struct glass *ctx)\n{{")?;
        text += "\tgpiod_set_value_cansleep(ctx->reset, 1);\n\tmsleep(1);\n";
        text += "\tgpiod_set_value_cansleep(ctx->reset, 0);\n\tmsleep(120);\n\tglass_page(ctx, 3);\n";
        writeln!(text, "\tglass_send(ctx, glass{panel}_gate, ARRAY_SIZE(glass{panel}_gate));\n\tglass_page(ctx, 2);")?;
        writes().try_for_each(|write| writeln!(text, "\tmipi_dsi_dcs_write_seq(ctx->dsi, {write});"))?;
        text += "\tglass_page(ctx, 0);\n\tmipi_dsi_dcs_exit_sleep_mode(ctx->dsi);\n\tmsleep(120);\n";
        text += "\treturn mipi_dsi_dcs_set_display_on(ctx->dsi);\n}\n";
    }
    Ok(text)
}
