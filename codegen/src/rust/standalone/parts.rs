//! Which of the runtime's modules a chip does without.

use regloom_spec::model::{Bus, Chip, Panel};

/// Their paths. `sources` has the name and text of each generated file.
pub(super) fn unused(chip: &Chip, panels: &[&Panel], sources: &[(String, String)]) -> Vec<&'static str> {
    let has = |buses: &[Bus]| chip.interfaces.is_empty() || buses.iter().any(|bus| chip.interface(*bus).is_some());
    let names = |module: &str| sources.iter().any(|(_, text)| text.contains(&format!("{module}::")));
    let has_sequences = !chip.sequences.is_empty() || panels.iter().any(|panel| !panel.sequences.is_empty());
    let has_payloads =
        chip.commands.iter().any(|it| it.stream || it.status || it.request_rows > 0 || it.fifo.is_some());
    let parts: [(&[&str], bool); _] = [
        (&["record"], false),
        (&["bytecode", "sequence", "printing", "device::executor", "device::progress"], has_sequences),
        (&["device::streams", "device::payloads"], has_payloads),
        (&["adjacent", "device::adjacent"], chip.auto_increment),
        (&["pixels"], names("runtime::pixels")),
        (&["video"], names("runtime::video")),
        (&["formula"], !chip.formulas.is_empty()),
        (&["unit"], names("runtime::unit")),
        (&["transport::input"], !chip.input_pins.is_empty()),
        (&["transport::i2c"], has(&[Bus::I2c])),
        (&["transport::spi"], has(&[Bus::Spi, Bus::Spi4, Bus::Spi3, Bus::SpiStartByte])),
        (&["transport::spi::registers"], has(&[Bus::Spi])),
        (&["transport::spi::four_wire"], has(&[Bus::Spi4])),
        (&["transport::spi::three_wire", "transport::spi::three_wire_packed"], has(&[Bus::Spi3])),
        (&["transport::spi::indexed"], has(&[Bus::Spi3, Bus::Spi4])),
        (&["transport::spi::start_byte"], has(&[Bus::SpiStartByte])),
        (&["transport::parallel"], has(&[Bus::I8080, Bus::M6800])),
        (&["transport::dsi", "transport::dsi_host"], has(&[Bus::Dsi])),
        // These share the error that can hold a DSI link's report.
        (
            &["dsi", "transport::error", "transport::spi::exclusive"],
            has(&[Bus::Spi4, Bus::Spi3, Bus::I8080, Bus::M6800, Bus::Dsi]),
        ),
    ];
    parts.into_iter().filter(|(_, is_used)| !is_used).flat_map(|(modules, _)| modules).copied().collect()
}
