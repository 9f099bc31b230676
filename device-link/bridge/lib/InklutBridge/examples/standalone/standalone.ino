// A board that is nothing but a bridge: it lets a computer drive an e-paper panel over USB serial.
#include <InklutBridge.h>

#include "boards.h"

static InklutBridge bridge(Serial, SPI, kWiring.cs, kWiring.dc, kWiring.reset, kWiring.busy, kWiring.name);

static void drive(int pin, bool high) {
  if (pin >= 0) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, high ? HIGH : LOW);
  }
}

void setup() {
  for (const int pin : kWiring.heldHigh) drive(pin, true);
  // The board may have restarted in the middle of a refresh.
  drive(kWiring.reset, false);
  drive(kWiring.cs, true);
#if defined(ESP32)
  SPI.begin(kWiring.sclk, -1, kWiring.mosi, -1);
  Serial.setRxBufferSize(1024);
#else
  SPI.begin();
#endif
  Serial.begin(115200);
}

void loop() { bridge.serve(); }
