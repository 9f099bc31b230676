/* The Raspberry Pi's lgpio: pins, SPI and time. Every SPI device is the panel. */
#pragma once

#include "inklut_host.h"

#define LG_LOW 0
#define LG_HIGH 1
#define LG_SET_PULL_UP 32
#define LG_SET_PULL_DOWN 64
#define LG_SET_PULL_NONE 128
#define LG_SET_INPUT 512
#define LG_SET_OUTPUT 1024

/* For the calls that only set up what no panel sees. A handle is 0 too. */
static inline int inklut_lg_ok(void) { return 0; }
#define lgGpiochipOpen(chip) inklut_lg_ok()
#define lgGpiochipClose(chip) inklut_lg_ok()
#define lgGpioFree(chip, pin) inklut_lg_ok()
#define lgSpiOpen(device, channel, hz, flags) inklut_lg_ok()
#define lgSpiClose(device) inklut_lg_ok()

static inline int lgGpioWrite(int chip, int pin, int level) {
  inklut_pin_write(pin, level);
  return 0;
}
static inline int lgGpioRead(int chip, int pin) { return inklut_pin_read(pin); }
static inline int lgGpioClaimOutput(int chip, int flags, int pin, int level) {
  inklut_pin_mode(pin, INKLUT_OUTPUT);
  return lgGpioWrite(chip, pin, level);
}
static inline int lgGpioClaimInput(int chip, int flags, int pin) {
  inklut_pin_mode(pin, flags & LG_SET_PULL_UP     ? INKLUT_PULLED_UP
                       : flags & LG_SET_PULL_DOWN ? INKLUT_PULLED_DOWN
                                                  : INKLUT_FLOATING);
  return 0;
}
static inline int lgSpiXfer(int device, const char *sent, char *received, int count) {
  inklut_spi((const uint8_t *)sent, (uint8_t *)received, count);
  return count;
}
static inline int lgSpiWrite(int device, const char *sent, int count) { return lgSpiXfer(device, sent, NULL, count); }
static inline void lguSleep(double seconds) { inklut_sleep((uint64_t)(1e6 * seconds)); }
