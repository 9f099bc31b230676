// Arduino's SPI, with the ESP32's additions. Every bus leads to the panel, which listens while its CS is low.
#pragma once

#include "Arduino.h"
#include "inklut_spi_names.h"

#define SPI_HAS_TRANSACTION 1
#define FSPI 0
#define HSPI 2
#define VSPI 3

class SPISettings {
 public:
  SPISettings() = default;
  SPISettings(uint32_t, int bitOrder, int) : lowestFirst(bitOrder == LSBFIRST) {}

  bool lowestFirst = false;
};

class SPIClass {
 public:
  constexpr explicit SPIClass(int = 0) {}

  // Only version 3 of the ESP32's core says whether this has worked.
  template <class... Pins>
  auto begin(Pins...) {
#if ESP_ARDUINO_VERSION_MAJOR >= 3
    return true;
#endif
  }

  void end() {}
  void beginTransaction(SPISettings settings) { lowestFirst_ = settings.lowestFirst; }
  void endTransaction() {}
  void setBitOrder(int bitOrder) { lowestFirst_ = bitOrder == LSBFIRST; }
  void setDataMode(int) {}
  void setFrequency(uint32_t) {}
  void setClockDivider(uint32_t) {}
  void setHwCs(bool) {}
  void usingInterrupt(int) {}
  bool setSCK(int) { return true; }
  bool setTX(int) { return true; }
  bool setRX(int) { return true; }
  bool setCS(int) { return true; }

  uint8_t transfer(uint8_t value);
  uint16_t transfer16(uint16_t value) { return static_cast<uint16_t>(transferWord(value, 2)); }
  uint32_t transfer32(uint32_t value) { return transferWord(value, 4); }
  void transfer(void *bytes, size_t count) { transfer(bytes, bytes, count); }
  void transfer(const void *sent, void *received, size_t count);
  void transferBytes(const uint8_t *sent, uint8_t *received, size_t count) { transfer(sent, received, count); }
  void write(uint8_t value) { transfer(value); }
  void write16(uint16_t value) { transfer16(value); }
  void write32(uint32_t value) { transfer32(value); }
  void writeBytes(const uint8_t *bytes, size_t count) { transfer(bytes, nullptr, count); }
  void writePixels(const void *pixels, size_t bytes);
  void writePattern(const uint8_t *bytes, size_t count, uint32_t repeats);

 private:
  uint32_t transferWord(uint32_t value, int bytes);

  bool lowestFirst_ = false;
};

extern SPIClass SPI, SPI1;
