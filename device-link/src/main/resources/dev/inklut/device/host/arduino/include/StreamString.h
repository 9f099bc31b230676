// The ESP32 core's String that can be printed to, and read from.
#pragma once

#include "Stream.h"

class StreamString : public Stream, public String {
 public:
  size_t write(uint8_t value) override { return concat(static_cast<char>(value)); }
  using Print::write;
  int available() override { return static_cast<int>(length()); }
  int peek() override { return isEmpty() ? -1 : static_cast<uint8_t>(charAt(0)); }

  int read() override {
    const int first = peek();
    remove(0, 1);
    return first;
  }
};
