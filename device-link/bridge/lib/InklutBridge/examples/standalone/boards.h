// Where the panel is wired. A chip is told by its core; a particular board needs its macro defined.
#pragma once

#include <Arduino.h>

struct Wiring {
  const char* name;
  int sclk, mosi;  // -1 for the board's own SPI pins
  uint8_t cs, dc, reset, busy;
  int heldHigh[2];
};

#if defined(INKLUT_XTEINK_X4)
#if !defined(CONFIG_IDF_TARGET_ESP32C3)
#error "The Xteink X4 has an ESP32-C3: choose a board with that chip."
#endif
// 13 latches the battery on. 12 deselects the SD card, which shares the bus.
constexpr Wiring kWiring = {"Xteink X4", 8, 10, 21, 4, 5, 6, {13, 12}};
#elif defined(INKLUT_XTEINK_X3)
#if !defined(CONFIG_IDF_TARGET_ESP32C3)
#error "The Xteink X3 has an ESP32-C3: choose a board with that chip."
#endif
// 13 powers the SD card, and 12 deselects it. It shares the bus, which it would load if it had no power.
constexpr Wiring kWiring = {"Xteink X3", 8, 10, 21, 4, 5, 6, {13, 12}};
#elif defined(INKLUT_XTEINK_X4_PRO)
#if !defined(CONFIG_IDF_TARGET_ESP32S3)
#error "The Xteink X4 Pro has an ESP32-S3: choose a board with that chip."
#endif
// 1 latches the power on.
constexpr Wiring kWiring = {"Xteink X4 Pro", 12, 11, 13, 18, 14, 6, {1, -1}};
#elif defined(INKLUT_WAVESHARE_ESP32)
#if !defined(CONFIG_IDF_TARGET_ESP32)
#error "Waveshare's driver board has a classic ESP32: choose a board with that chip."
#endif
constexpr Wiring kWiring = {"Waveshare ESP32 driver board", 13, 14, 15, 27, 26, 25, {-1, -1}};
#elif defined(CONFIG_IDF_TARGET_ESP32)
constexpr Wiring kWiring = {"ESP32", 18, 23, 5, 17, 16, 4, {-1, -1}};
#elif defined(CONFIG_IDF_TARGET_ESP32C3)
constexpr Wiring kWiring = {"ESP32-C3", 4, 6, 7, 3, 10, 5, {-1, -1}};
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
constexpr Wiring kWiring = {"ESP32-S3", 12, 11, 10, 9, 8, 7, {-1, -1}};
#elif defined(ARDUINO_ARCH_RP2040)
constexpr Wiring kWiring = {"RP2040", -1, -1, 17, 20, 21, 22, {-1, -1}};
#elif defined(ARDUINO_ARCH_AVR)
// A 5 V board needs level shifters in front of the panel.
constexpr Wiring kWiring = {"Arduino", -1, -1, 10, 9, 8, 7, {-1, -1}};
#else
#error "No pins are known for this chip: add its wiring to boards.h."
#endif
