// Arduino's SD, with no card in the slot: it does not begin, and no file opens.
#pragma once

#include "SPI.h"

#define FILE_READ "r"
#define FILE_WRITE "w"
#define FILE_APPEND "a"
#define CARD_NONE 0

class File : public Stream {
 public:
  explicit operator bool() const { return false; }
  int available() override { return 0; }
  int read() override { return -1; }
  int read(void *, size_t) { return -1; }
  int peek() override { return -1; }
  size_t write(uint8_t) override { return 0; }
  using Print::write;
  bool seek(uint32_t) { return false; }
  uint32_t position() const { return 0; }
  uint32_t size() const { return 0; }
  const char *name() const { return ""; }
  bool isDirectory() const { return false; }
  File openNextFile() { return {}; }
  void close() {}
};

class SDClass {
 public:
  template <class... Settings>
  bool begin(Settings &&...) {
    return false;
  }

  template <class... Settings>
  File open(const String &, Settings...) {
    return {};
  }

  void end() {}
  int cardType() const { return CARD_NONE; }
  bool exists(const String &) { return false; }
  bool remove(const String &) { return false; }
  bool mkdir(const String &) { return false; }
};

inline SDClass SD;
