// The panel IO of ESP-IDF's esp_lcd.
#include <inklut_esp_lcd.h>
#include <string.h>

struct InklutPanelIo {
  esp_lcd_panel_io_spi_config_t config;
};

namespace {

esp_err_t exchange(const InklutPanelIo *io, int command, const void *sent, void *received, size_t count) {
  const bool dataLevel = !io->config.flags.dc_low_on_data;
  inklut_pin_write(io->config.cs_gpio_num, 0);
  if (command >= 0) {
    const auto code = static_cast<uint8_t>(command);
    inklut_pin_write(io->config.dc_gpio_num, !dataLevel);
    inklut_spi(&code, nullptr, 1);
  }
  inklut_pin_write(io->config.dc_gpio_num, dataLevel);
  if (sent != nullptr) inklut_spi(static_cast<const uint8_t *>(sent), static_cast<uint8_t *>(received), count);
  inklut_pin_write(io->config.cs_gpio_num, 1);
  return ESP_OK;
}

}  // namespace

esp_err_t esp_lcd_new_panel_io_spi(esp_lcd_spi_bus_handle_t, const esp_lcd_panel_io_spi_config_t *config,
                                   esp_lcd_panel_io_handle_t *io) {
  *io = new InklutPanelIo{*config};
  inklut_pin_mode(config->dc_gpio_num, INKLUT_OUTPUT);
  inklut_pin_write(config->cs_gpio_num, 1);
  return ESP_OK;
}

esp_err_t esp_lcd_panel_io_tx_param(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t count) {
  return exchange(io, command, data, nullptr, count);
}

esp_err_t esp_lcd_panel_io_tx_color(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t count) {
  exchange(io, command, data, nullptr, count);
  if (io->config.on_color_trans_done != nullptr) io->config.on_color_trans_done(io, nullptr, io->config.user_ctx);
  return ESP_OK;
}

esp_err_t esp_lcd_panel_io_rx_param(esp_lcd_panel_io_handle_t io, int command, void *data, size_t count) {
  memset(data, 0, count);
  return exchange(io, command, data, data, count);
}
