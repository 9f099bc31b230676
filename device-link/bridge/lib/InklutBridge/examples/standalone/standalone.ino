// The Inklut bridge: lets a computer drive an e-paper panel over USB serial. docs/hardware.md covers flashing.
#include <Arduino.h>
#include <SPI.h>

#include "boards.h"
#include "bridge_core.h"

class ArduinoBoard final : public inklut::Board {
 public:
  const char* name() const override { return BOARD_NAME; }
  int readHost() override { return Serial.read(); }
  void writeHost(uint8_t value) override { Serial.write(value); }
  void setClock(uint32_t hz) override { settings_ = SPISettings(hz, MSBFIRST, SPI_MODE0); }
  void setReset(bool high) override { digitalWrite(kPinReset, high ? HIGH : LOW); }
  bool busyIsHigh() override { return digitalRead(kPinBusy) == HIGH; }
  uint32_t nowMs() override { return millis(); }
  void sleepMs(uint16_t ms) override { delay(ms); }

  void writePanel(bool isData, uint8_t* bytes, uint8_t count) override {
    digitalWrite(kPinDc, isData ? HIGH : LOW);
    SPI.beginTransaction(settings_);
    digitalWrite(kPinCs, LOW);
    SPI.transfer(bytes, count);
    digitalWrite(kPinCs, HIGH);
    SPI.endTransaction();
  }

 private:
  SPISettings settings_;
};

static ArduinoBoard board;
static inklut::Bridge bridge(board);

static void drive(int pin, uint8_t level) {
  pinMode(pin, OUTPUT);
  digitalWrite(pin, level);
}

void setup() {
  // The board may have restarted in the middle of a refresh.
  drive(kPinReset, LOW);
  drive(kPinCs, HIGH);
  drive(kPinDc, HIGH);
  if (kPinHeldHigh >= 0) {
    drive(kPinHeldHigh, HIGH);
  }
  pinMode(kPinBusy, INPUT);
#if defined(ESP32)
  SPI.begin(kPinSclk, -1, kPinMosi, -1);
  Serial.setRxBufferSize(1024);
#else
  SPI.begin();
#endif
  Serial.begin(115200);
}

void loop() { bridge.poll(); }
