// Arduino's I2C bus, with nothing on it: no address is acknowledged.
#pragma once

#include "Arduino.h"

class TwoWire : public Stream {
 public:
  explicit TwoWire(int = 0) {}

  template <class... Settings>
  bool begin(Settings...) {
    return true;
  }

  template <class... Request>
  uint8_t requestFrom(Request...) {
    return 0;
  }

  void end() {}
  bool setPins(int, int) { return true; }
  void setClock(uint32_t) {}
  void setTimeOut(uint16_t) {}
  void beginTransmission(int) {}
  uint8_t endTransmission(bool = true) { return kAddressNotAcknowledged; }
  int available() override { return 0; }
  int read() override { return -1; }
  int peek() override { return -1; }
  size_t write(uint8_t) override { return 1; }
  size_t write(int) { return 1; }
  using Print::write;

 private:
  static constexpr uint8_t kAddressNotAcknowledged = 2;
};

extern TwoWire Wire, Wire1;
