// Lets Inklut drive the e-paper panel of a firmware, over a serial port that the firmware may also log to.
#pragma once

#include <Arduino.h>
#include <SPI.h>

#include "bridge_core.h"

class InklutBridge final : private inklut::Board {
 public:
  // The firmware begins the stream and the SPI bus itself. No pin is touched until a host opens the panel.
  // The name is what `inklut ports` shows.
  InklutBridge(Stream& host, SPIClass& spi, uint8_t cs, uint8_t dc, uint8_t reset, uint8_t busy,
               const char* name = "firmware")
      : host_(host), spi_(spi), cs_(cs), dc_(dc), reset_(reset), busy_(busy), name_(name), core_(*this) {}

  // Call this at least once a second, when the panel is idle. It reads whatever has come on the stream. If a host opens
  // the panel, it returns only when that has finished or has been silent for 5 s, and then returns true: the panel is
  // asleep or in reset and shows another picture, so initialise it and draw again.
  bool serve();

 private:
  const char* name() const override { return name_; }
  int readHost() override { return host_.read(); }
  void writeHost(const uint8_t* bytes, uint8_t count) override { host_.write(bytes, count); }
  void open(uint32_t clockHz) override;
  void pullBusy(bool idleIsHigh) override;
  void writePanel(bool isData, uint8_t* bytes, uint8_t count) override;
  void setReset(bool high) override { digitalWrite(reset_, high ? HIGH : LOW); }
  bool busyIsHigh() override { return digitalRead(busy_) == HIGH; }
  uint32_t nowMs() override { return millis(); }
  void sleepMs(uint16_t ms) override { delay(ms); }

  Stream& host_;
  SPIClass& spi_;
  const uint8_t cs_, dc_, reset_, busy_;
  const char* const name_;
  uint32_t clockHz_ = 0;
  inklut::Bridge core_;
};
