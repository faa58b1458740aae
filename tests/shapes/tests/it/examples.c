/* The calls of examples.rs and others.rs. */

static regloom_status_t sx1262(regloom_device_t *radio, regloom_wire_t *wire) {
    sx1262_set_rf_frequency_t frequency = SX1262_SET_RF_FREQUENCY_ZEROED;
    const sx1262_write_buffer_t to = {{0x80}};
    const sx1262_read_buffer_t from = {{0x80}};
    const sx1262_write_register_t sync_word = {{0x07, 0x40}};
    const sx1262_read_register_t same = {{0x07, 0x40}};
    sx1262_get_irq_status_t flags;
    uint8_t read[2], word[2] = {0x34, 0x44};
    REGLOOM_TRY(sx1262_init_wire(radio, wire));
    REGLOOM_TRY(sx1262_set_rf_frequency_frequency_pack_hertz(&frequency, 868000000));
    REGLOOM_TRY(sx1262_set_rf_frequency_write(radio, &frequency));
    REGLOOM_TRY(sx1262_write_buffer_write_with(radio, &to, (const uint8_t *)"hi!", 3));
    REGLOOM_TRY(sx1262_read_buffer_request(radio, &from, read, sizeof read));
    REGLOOM_TRY(sx1262_write_register_write_with(radio, &sync_word, word, sizeof word));
    REGLOOM_TRY(sx1262_get_irq_status_read(radio, &flags));
    REGLOOM_TRY(sx1262_read_register_request(radio, &same, word, sizeof word));
    printf("%X %X %d ", read[0], word[0], sx1262_get_irq_status_tx_done_unpack(&flags));
    return REGLOOM_OK;
}

static regloom_status_t scd41(regloom_device_t *sensor, regloom_wire_t *wire) {
    scd41_set_sensor_altitude_t altitude = SCD41_SET_SENSOR_ALTITUDE_ZEROED;
    scd41_perform_forced_recalibration_t recalibration = SCD41_PERFORM_FORCED_RECALIBRATION_ZEROED;
    scd41_read_measurement_t air;
    int32_t temperature;
    REGLOOM_TRY(scd41_init_wire(sensor, wire));
    REGLOOM_TRY(scd41_set_sensor_altitude_altitude_pack(&altitude, 1950));
    REGLOOM_TRY(scd41_set_sensor_altitude_write(sensor, &altitude));
    REGLOOM_TRY(scd41_perform_forced_recalibration_target_pack(&recalibration, 480));
    REGLOOM_TRY(scd41_perform_forced_recalibration_request(sensor, &recalibration));
    REGLOOM_TRY(scd41_start_periodic_measurement_write(sensor));
    REGLOOM_TRY(scd41_read_measurement_read(sensor, &air));
    REGLOOM_TRY(scd41_read_measurement_temperature_unpack_millicelsius(&air, &temperature));
    printf("%X %d %d ", scd41_perform_forced_recalibration_correction_unpack(&recalibration), scd41_read_measurement_co2_unpack(&air), (int)temperature);
    return REGLOOM_OK;
}

static regloom_status_t w5500(regloom_device_t *chip, regloom_wire_t *wire) {
    const w5500_sn_port_t port = {{0, 80}};
    const w5500_sn_tx_buffer_t to = {{0x12, 0x34}};
    const w5500_sn_rx_buffer_t from = {{0x12, 0x34}};
    w5500_sn_sr_t state;
    w5500_versionr_t version;
    uint8_t data[2] = {0xAA, 0xBB};
    REGLOOM_TRY(w5500_init_wire(chip, wire));
    REGLOOM_TRY(w5500_sn_port_write(chip, 1, &port));
    REGLOOM_TRY(w5500_sn_sr_read(chip, 1, &state));
    REGLOOM_TRY(w5500_versionr_read(chip, &version));
    REGLOOM_TRY(w5500_sn_tx_buffer_write_with(chip, 7, &to, data, sizeof data));
    REGLOOM_TRY(w5500_sn_rx_buffer_request(chip, 2, &from, data, sizeof data));
    printf("%X %X %X ", state.bytes[0], version.bytes[0], data[0]);
    return REGLOOM_OK;
}

static regloom_status_t enc28j60(regloom_device_t *chip, regloom_wire_t *wire) {
    enc28j60_epktcnt_t packets;
    enc28j60_macon1_t mac;
    uint8_t data[2] = {1, 2};
    REGLOOM_TRY(enc28j60_init_wire(chip, wire));
    REGLOOM_TRY(enc28j60_filter_as_after_reset_run(chip));
    REGLOOM_TRY(enc28j60_epktcnt_read(chip, &packets));
    REGLOOM_TRY(enc28j60_macon1_read(chip, &mac));
    REGLOOM_TRY(enc28j60_write_buffer_write(chip, data, 2));
    REGLOOM_TRY(enc28j60_read_buffer_read(chip, data, 1));
    printf("%X %X ", packets.bytes[0], mac.bytes[0]);
    return enc28j60_system_reset_write(chip);
}

static regloom_status_t tmc5160(regloom_device_t *motor, regloom_wire_t *wire) {
    tmc5160_xactual_t position = TMC5160_XACTUAL_ZEROED;
    REGLOOM_TRY(tmc5160_init_wire(motor, wire));
    REGLOOM_TRY(tmc5160_xactual_xactual_pack(&position, -2));
    REGLOOM_TRY(tmc5160_xactual_write(motor, &position));
    REGLOOM_TRY(tmc5160_xactual_read(motor, &position));
    printf("%d %X ", (int)tmc5160_xactual_xactual_unpack(&position), wire->status);
    tmc5160_spi_status_t status; /* It only comes with other transfers. */
    return tmc5160_spi_status_read(motor, &status) == REGLOOM_ERROR_OUT_OF_RANGE ? REGLOOM_OK : REGLOOM_ERROR_MALFORMED;
}

static regloom_status_t lis3dh(regloom_device_t *sensor, regloom_wire_t *wire) {
    lis3dh_out_t sample;
    lis3dh_out_x_h_t high;
    lis3dh_fifo_t entries[2];
    REGLOOM_TRY(lis3dh_init_wire(sensor, wire));
    REGLOOM_TRY(lis3dh_out_read(sensor, &sample));
    REGLOOM_TRY(lis3dh_out_x_h_read(sensor, &high));
    REGLOOM_TRY(lis3dh_fifo_read_fifo(sensor, entries, 2));
    printf("%d %X %d ", lis3dh_out_y_unpack(&sample), high.bytes[0], lis3dh_fifo_z_unpack(&entries[1]));
    return REGLOOM_OK;
}

static regloom_status_t ina226(regloom_device_t *monitor, regloom_wire_t *wire) {
    ina226_calibration_t calibration = INA226_CALIBRATION_ZEROED;
    ina226_bus_voltage_t voltage;
    int32_t microvolts;
    REGLOOM_TRY(ina226_init_wire(monitor, wire));
    REGLOOM_TRY(ina226_calibration_cal_pack(&calibration, 0x0A00));
    REGLOOM_TRY(ina226_calibration_write(monitor, &calibration));
    REGLOOM_TRY(ina226_bus_voltage_read(monitor, &voltage));
    REGLOOM_TRY(ina226_bus_voltage_voltage_unpack_microvolts(&voltage, &microvolts));
    printf("%ld ", (long)microvolts);
    return REGLOOM_OK;
}

static regloom_status_t bme280(regloom_device_t *sensor, regloom_wire_t *wire) {
    bme280_setup_t setup = {{0x01, 0x20}};
    REGLOOM_TRY(bme280_init_wire(sensor, wire));
    REGLOOM_TRY(bme280_setup_write(sensor, &setup));
    return bme280_setup_read(sensor, &setup);
}

static regloom_status_t mcp23s17(regloom_device_t *port, regloom_wire_t *wire) {
    const mcp23s17_gpioa_t levels = {{0x55}};
    mcp23s17_iodirb_t directions;
    wire->device = 5;
    REGLOOM_TRY(mcp23s17_init_wire(port, wire));
    REGLOOM_TRY(mcp23s17_gpioa_write(port, &levels));
    return mcp23s17_iodirb_read(port, &directions);
}

static regloom_status_t shifted(regloom_device_t *chip, regloom_wire_t *wire) {
    shifted_gain_t gain = {{0x12, 0x34}};
    REGLOOM_TRY(shifted_init_wire(chip, wire));
    REGLOOM_TRY(shifted_gain_write(chip, &gain));
    return shifted_gain_read(chip, &gain);
}

static regloom_status_t gauge(regloom_device_t *chip, regloom_wire_t *wire) {
    gauge_voltage_t voltage;
    wire->device = 0x0B;
    REGLOOM_TRY(gauge_init_wire(chip, wire));
    REGLOOM_TRY(gauge_gauging_write(chip));
    REGLOOM_TRY(gauge_rom_mode_write(chip));
    REGLOOM_TRY(gauge_voltage_read(chip, &voltage));
    printf("%X ", gauge_voltage_millivolts_unpack(&voltage));
    return REGLOOM_OK;
}

static regloom_status_t odd(regloom_device_t *chip, regloom_wire_t *wire) {
    const odd_as_counter_t counter = {{0x43}};
    const odd_cipher_t cipher = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}};
    odd_channel_t channel = {{7}};
    REGLOOM_TRY(odd_init_wire(chip, wire));
    REGLOOM_TRY(odd_as_counter_write(chip, &counter));
    REGLOOM_TRY(odd_channel_write(chip, 2, &channel));
    REGLOOM_TRY(odd_channel_read(chip, 1, &channel));
    printf("%d ", channel.bytes[0]);
    return odd_cipher_write(chip, &cipher);
}

#define JOB(chip) \
    if (strcmp(name, #chip) == 0) return chip(device, wire)

static regloom_status_t job(const char *name, regloom_device_t *device, regloom_wire_t *wire) {
    JOB(sx1262); JOB(scd41); JOB(w5500); JOB(enc28j60); JOB(tmc5160); JOB(lis3dh);
    JOB(ina226); JOB(bme280); JOB(mcp23s17); JOB(shifted); JOB(gauge); JOB(odd);
    return REGLOOM_ERROR_MALFORMED;
}
