/* The Raspberry Pi Pico's SDK: pins, SPI and time. Every SPI bus leads to the panel. */
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "inklut_host.h"

typedef unsigned int uint;
typedef uint64_t absolute_time_t;
typedef struct InklutPicoSpi spi_inst_t;
typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;
typedef enum gpio_function {
  GPIO_FUNC_XIP,
  GPIO_FUNC_SPI,
  GPIO_FUNC_UART,
  GPIO_FUNC_I2C,
  GPIO_FUNC_PWM,
  GPIO_FUNC_SIO,
  GPIO_FUNC_NULL = 31
} gpio_function_t;

#define GPIO_IN 0
#define GPIO_OUT 1
#define spi0 ((spi_inst_t *)1)
#define spi1 ((spi_inst_t *)2)
#define spi_default spi0
#define PICO_DEFAULT_SPI_RX_PIN 16
#define PICO_DEFAULT_SPI_CSN_PIN 17
#define PICO_DEFAULT_SPI_SCK_PIN 18
#define PICO_DEFAULT_SPI_TX_PIN 19
#define PICO_DEFAULT_LED_PIN 25
#define bi_decl(...)
#define __not_in_flash_func(name) name
#define count_of(array) (sizeof(array) / sizeof((array)[0]))

static inline bool stdio_init_all(void) { return true; }

static inline void gpio_init(uint pin) { inklut_pin_mode(pin, INKLUT_FLOATING); }
static inline void gpio_set_dir(uint pin, bool out) { inklut_pin_mode(pin, out ? INKLUT_OUTPUT : INKLUT_FLOATING); }
static inline void gpio_put(uint pin, bool high) { inklut_pin_write(pin, high); }
static inline bool gpio_get(uint pin) { return inklut_pin_read(pin); }
static inline void gpio_pull_up(uint pin) { inklut_pin_mode(pin, INKLUT_PULLED_UP); }
static inline void gpio_pull_down(uint pin) { inklut_pin_mode(pin, INKLUT_PULLED_DOWN); }
static inline void gpio_set_pulls(uint pin, bool up, bool down) {
  inklut_pin_mode(pin, up ? INKLUT_PULLED_UP : down ? INKLUT_PULLED_DOWN : INKLUT_FLOATING);
}
#define gpio_set_function(pin, function) ((void)0)
#define gpio_disable_pulls(pin) ((void)0)

static inline uint spi_init(spi_inst_t *bus, uint hz) { return hz; }
static inline int spi_write_read_blocking(spi_inst_t *bus, const uint8_t *sent, uint8_t *received, size_t count) {
  inklut_spi(sent, received, count);
  return (int)count;
}
static inline int spi_write_blocking(spi_inst_t *bus, const uint8_t *sent, size_t count) {
  return spi_write_read_blocking(bus, sent, NULL, count);
}
static inline int spi_read_blocking(spi_inst_t *bus, uint8_t filler, uint8_t *received, size_t count) {
  memset(received, filler, count);
  return spi_write_read_blocking(bus, received, received, count);
}
#define spi_set_baudrate spi_init
#define spi_set_format(...) ((void)0)
#define spi_deinit(bus) ((void)0)
#define spi_is_busy(bus) false

static inline void sleep_us(uint64_t us) { inklut_sleep(us); }
static inline void sleep_ms(uint32_t ms) { inklut_sleep(1000ULL * ms); }
#define busy_wait_us sleep_us
#define busy_wait_us_32 sleep_us
#define busy_wait_ms sleep_ms
#define tight_loop_contents() inklut_yield()
#define time_us_64() inklut_micros()
#define time_us_32() ((uint32_t)inklut_micros())
#define get_absolute_time() inklut_micros()
#define to_us_since_boot(time) (time)
#define to_ms_since_boot(time) ((uint32_t)((time) / 1000))
#define make_timeout_time_ms(ms) (inklut_micros() + 1000ULL * (ms))
#define time_reached(time) (inklut_micros() >= (time))
#define absolute_time_diff_us(from, to) ((int64_t)((to) - (from)))
