/* The Raspberry Pi's library bcm2835: pins, SPI and time. */
#pragma once

#include "inklut_host.h"

#define LOW 0
#define HIGH 1
enum { BCM2835_GPIO_FSEL_INPT, BCM2835_GPIO_FSEL_OUTP };

static inline int inklut_bcm_ok(void) { return 1; }
#define bcm2835_init() inklut_bcm_ok()
#define bcm2835_close() inklut_bcm_ok()
#define bcm2835_spi_begin() inklut_bcm_ok()
#define bcm2835_spi_end() ((void)0)
#define bcm2835_spi_setBitOrder(order) ((void)0)
#define bcm2835_spi_setDataMode(mode) ((void)0)
#define bcm2835_spi_setClockDivider(divider) ((void)0)
#define bcm2835_spi_chipSelect(select) ((void)0)
#define bcm2835_spi_setChipSelectPolarity(select, level) ((void)0)
#define bcm2835_gpio_set_pud(pin, pull) ((void)0)
#define bcm2835_gpio_fsel(pin, mode) \
  inklut_pin_mode(pin, (mode) == BCM2835_GPIO_FSEL_OUTP ? INKLUT_OUTPUT : INKLUT_FLOATING)
#define bcm2835_gpio_write inklut_pin_write
#define bcm2835_gpio_lev inklut_pin_read
#define bcm2835_delay(ms) inklut_sleep(1000ULL * (ms))
#define bcm2835_delayMicroseconds inklut_sleep
#define bcm2835_spi_transfernb(sent, received, count) inklut_spi((const uint8_t *)(sent), (uint8_t *)(received), count)
#define bcm2835_spi_transfern(bytes, count) bcm2835_spi_transfernb(bytes, bytes, count)
#define bcm2835_spi_writenb(sent, count) bcm2835_spi_transfernb(sent, NULL, count)

static inline uint8_t bcm2835_spi_transfer(uint8_t value) {
  bcm2835_spi_transfern(&value, 1);
  return value;
}
