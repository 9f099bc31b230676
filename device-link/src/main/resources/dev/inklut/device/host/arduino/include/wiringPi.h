/* The Raspberry Pi's WiringPi: pins, SPI and time. Its calls for pins are Arduino's. */
#pragma once

#include "Arduino.h"

static inline int inklut_wiring_ok(void) { return 0; }
#define wiringPiSetup() inklut_wiring_ok()
#define wiringPiSetupGpio() inklut_wiring_ok()
#define wiringPiSPISetup(channel, hz) inklut_wiring_ok()
#define wiringPiSPISetupMode(channel, hz, mode) inklut_wiring_ok()
#define pullUpDnControl(pin, pull) ((void)0)

static inline int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count) {
  inklut_spi(bytes, bytes, count);
  return count;
}
