// A stand-in for the few parts of an Arduino core that the bridge uses. host_board.cpp gives them their bodies.
#pragma once

#include <stddef.h>
#include <stdint.h>

constexpr uint8_t LOW = 0, HIGH = 1, INPUT = 0, OUTPUT = 1, INPUT_PULLUP = 2, INPUT_PULLDOWN = 3;

void pinMode(int pin, uint8_t mode);
void digitalWrite(int pin, uint8_t level);
int digitalRead(int pin);
uint32_t millis();
void delay(uint32_t ms);
void yield();

class Stream {
 public:
  void begin(uint32_t) {}
  int available();
  int read();
  size_t write(const uint8_t* bytes, size_t count);
  void println(const char* text);
#if defined(ESP32)
  void setRxBufferSize(size_t) {}
#endif
};

extern Stream Serial;

void setup();
void loop();
