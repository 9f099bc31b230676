// A stand-in for an Arduino core's SPI library.
#pragma once

#include "Arduino.h"

constexpr uint8_t MSBFIRST = 1, SPI_MODE0 = 0;

struct SPISettings {
  SPISettings(uint32_t, uint8_t, uint8_t) {}
};

class SPIClass {
 public:
  void begin(int sclk = -1, int miso = -1, int mosi = -1, int ss = -1);
  void beginTransaction(const SPISettings&) {}
  void transfer(void* bytes, size_t count);
  void endTransaction() {}
};

extern SPIClass SPI;
