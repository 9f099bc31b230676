// A board that is nothing but a bridge: it lets a computer drive an e-paper panel over USB serial.
#include <InklutBridge.h>

#include "boards.h"

#if defined(ESP32)
#include <driver/gpio.h>
#endif

static InklutBridge bridge(Serial, SPI, kWiring.cs, kWiring.dc, kWiring.reset, kWiring.busy, kWiring.name);

static void drive(int pin, bool high) {
  if (pin < 0) return;
  pinMode(pin, OUTPUT);
  digitalWrite(pin, high ? HIGH : LOW);
#if defined(ESP32)
  // A reader's firmware latches pins before it sleeps, and a latch outlives a reset and an upload.
  // The level is set first, so that a pin that keeps the power on never floats.
  gpio_hold_dis(static_cast<gpio_num_t>(pin));
#endif
}

void setup() {
  for (const int pin : kWiring.heldHigh) drive(pin, true);
  // The board may have restarted in the middle of a refresh.
  drive(kWiring.reset, false);
  drive(kWiring.cs, true);
  drive(kWiring.dc, true);
#if defined(ESP32)
  SPI.begin(kWiring.sclk, -1, kWiring.mosi, -1);
  Serial.setRxBufferSize(1024);
#else
  SPI.begin();
#endif
  Serial.begin(115200);
}

void loop() { bridge.serve(); }
