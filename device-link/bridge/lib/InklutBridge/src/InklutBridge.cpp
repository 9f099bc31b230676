#include "InklutBridge.h"

namespace {

// Some chips need CS released after every byte. A host asks for that with a clock this slow.
constexpr uint32_t kBytewiseHz = 1000000;

// With nothing to read for this long, the loop sleeps, so that other tasks and their watchdog get their turn.
constexpr uint32_t kRestAfterMs = 20;

}  // namespace

bool InklutBridge::serve() {
  core_.poll();
  uint32_t heardMs = millis();
  while (core_.isOpen()) {
    if (host_.available() > 0) {
      core_.poll();
      heardMs = millis();
    } else if (millis() - heardMs > kRestAfterMs) {
      delay(1);
      core_.poll();
    } else {
      yield();
    }
  }
  const bool wasOpened = clockHz_ != 0;
  clockHz_ = 0;
  return wasOpened;
}

void InklutBridge::open(uint32_t clockHz) {
  clockHz_ = clockHz;
  const uint8_t outputs[] = {cs_, dc_, reset_};
  for (const uint8_t pin : outputs) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, HIGH);
  }
}

void InklutBridge::pullBusy(bool idleIsHigh) {
#if defined(ESP32) || defined(ARDUINO_ARCH_RP2040) || defined(INPUT_PULLDOWN)
  pinMode(busy_, idleIsHigh ? INPUT_PULLUP : INPUT_PULLDOWN);
#else
  // An AVR can only pull up. On an SSD chip a loose wire then reads as busy for ever.
  (void)idleIsHigh;
  pinMode(busy_, INPUT_PULLUP);
#endif
}

void InklutBridge::writePanel(bool isData, uint8_t* bytes, uint8_t count) {
  const uint8_t step = clockHz_ <= kBytewiseHz ? 1 : count;
  digitalWrite(dc_, isData ? HIGH : LOW);
  spi_.beginTransaction(SPISettings(clockHz_, MSBFIRST, SPI_MODE0));
  for (uint8_t at = 0; at < count; at = static_cast<uint8_t>(at + step)) {
    digitalWrite(cs_, LOW);
    spi_.transfer(bytes + at, step);
    digitalWrite(cs_, HIGH);
  }
  spi_.endTransaction();
}
