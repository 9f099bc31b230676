/* ESP-IDF's esp_lcd: its panel IO over SPI, and the interface that a panel's driver fills in. */
#pragma once

#include "driver/spi_master.h"

typedef struct InklutPanelIo *esp_lcd_panel_io_handle_t;
typedef struct esp_lcd_panel_t esp_lcd_panel_t, *esp_lcd_panel_handle_t;
typedef intptr_t esp_lcd_spi_bus_handle_t;
typedef struct {
  int unused;
} esp_lcd_panel_io_event_data_t;
typedef bool (*esp_lcd_panel_io_color_trans_done_cb_t)(esp_lcd_panel_io_handle_t, esp_lcd_panel_io_event_data_t *,
                                                       void *);
typedef enum {
  LCD_RGB_ELEMENT_ORDER_RGB,
  LCD_RGB_ELEMENT_ORDER_BGR,
  ESP_LCD_COLOR_SPACE_MONOCHROME
} lcd_rgb_element_order_t;

typedef struct {
  int cs_gpio_num, dc_gpio_num, spi_mode;
  unsigned pclk_hz;
  size_t trans_queue_depth;
  esp_lcd_panel_io_color_trans_done_cb_t on_color_trans_done;
  void *user_ctx;
  int lcd_cmd_bits, lcd_param_bits;
  struct {
    unsigned dc_low_on_data : 1, octal_mode : 1, quad_mode : 1, sio_mode : 1, lsb_first : 1, cs_high_active : 1;
  } flags;
} esp_lcd_panel_io_spi_config_t;

typedef struct {
  int reset_gpio_num;
  union {
    lcd_rgb_element_order_t color_space, rgb_endian, rgb_ele_order;
  };
  int data_endian;
  unsigned bits_per_pixel;
  struct {
    unsigned reset_active_high : 1;
  } flags;
  void *vendor_config;
} esp_lcd_panel_dev_config_t;

struct esp_lcd_panel_t {
  esp_err_t (*reset)(esp_lcd_panel_t *);
  esp_err_t (*init)(esp_lcd_panel_t *);
  esp_err_t (*del)(esp_lcd_panel_t *);
  esp_err_t (*draw_bitmap)(esp_lcd_panel_t *, int, int, int, int, const void *);
  esp_err_t (*mirror)(esp_lcd_panel_t *, bool, bool);
  esp_err_t (*swap_xy)(esp_lcd_panel_t *, bool);
  esp_err_t (*set_gap)(esp_lcd_panel_t *, int, int);
  esp_err_t (*invert_color)(esp_lcd_panel_t *, bool);
  esp_err_t (*disp_on_off)(esp_lcd_panel_t *, bool);
  esp_err_t (*disp_sleep)(esp_lcd_panel_t *, bool);
  void *user_data;
};

#define INKLUT_PANEL_CALL(panel, what, ...) \
  ((panel)->what ? (panel)->what(panel, ##__VA_ARGS__) : ESP_ERR_NOT_SUPPORTED)
#define esp_lcd_panel_reset(panel) INKLUT_PANEL_CALL(panel, reset)
#define esp_lcd_panel_init(panel) INKLUT_PANEL_CALL(panel, init)
#define esp_lcd_panel_del(panel) INKLUT_PANEL_CALL(panel, del)
#define esp_lcd_panel_draw_bitmap(panel, ...) INKLUT_PANEL_CALL(panel, draw_bitmap, __VA_ARGS__)
#define esp_lcd_panel_mirror(panel, x, y) INKLUT_PANEL_CALL(panel, mirror, x, y)
#define esp_lcd_panel_swap_xy(panel, swapped) INKLUT_PANEL_CALL(panel, swap_xy, swapped)
#define esp_lcd_panel_set_gap(panel, x, y) INKLUT_PANEL_CALL(panel, set_gap, x, y)
#define esp_lcd_panel_invert_color(panel, inverted) INKLUT_PANEL_CALL(panel, invert_color, inverted)
#define esp_lcd_panel_disp_on_off(panel, on) INKLUT_PANEL_CALL(panel, disp_on_off, on)
#define esp_lcd_panel_disp_sleep(panel, asleep) INKLUT_PANEL_CALL(panel, disp_sleep, asleep)
#define esp_lcd_panel_io_del(io) inklut_ok()

#ifdef __cplusplus
extern "C" {
#endif
esp_err_t esp_lcd_new_panel_io_spi(esp_lcd_spi_bus_handle_t bus, const esp_lcd_panel_io_spi_config_t *config,
                                   esp_lcd_panel_io_handle_t *io);
/* A command below 0 is none. */
esp_err_t esp_lcd_panel_io_tx_param(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t count);
esp_err_t esp_lcd_panel_io_tx_color(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t count);
esp_err_t esp_lcd_panel_io_rx_param(esp_lcd_panel_io_handle_t io, int command, void *data, size_t count);
#ifdef __cplusplus
}
#endif
