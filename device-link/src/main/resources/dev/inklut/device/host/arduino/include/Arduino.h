/* A stand-in for the Arduino core, with the commonest additions of the ESP32's. C gets all that needs no class. */
#pragma once

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "binary.h"
#include "inklut_adc.h"
#include "inklut_esp32.h"
#include "inklut_freertos.h"
#include "inklut_host.h"
#include "inklut_ports.h"
#include "pgmspace.h"
#ifdef ESP32
#include "inklut_spi_names.h"
#endif

typedef uint8_t byte;
typedef bool boolean;
typedef unsigned int word;
#if defined(ARDUINO_AVR_UNO) || defined(ESP8266)
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define OUTPUT_OPEN_DRAIN 4
#define RISING 1
#define FALLING 2
#define CHANGE 3
#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2
#define SERIAL_8N1 0
#define PI 3.1415926535897932384626433832795
#define HALF_PI (PI / 2)
#define TWO_PI (2 * PI)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#ifndef F_CPU
#define F_CPU 240000000L
#endif
#ifndef LED_BUILTIN
#define LED_BUILTIN 100
#endif

/* The board's own pins have numbers that no sketch uses for another wire, and that fit a driver's int8_t. */
static const uint8_t SS = 101, MOSI = 102, MISO = 103, SCK = 104, SDA = 105, SCL = 106;
static const uint8_t A0 = 110, A1 = 111, A2 = 112, A3 = 113, A4 = 114, A5 = 115, A6 = 116, A7 = 117;
static const uint8_t A8 = 118, A9 = 119, A10 = 120, A11 = 121, A12 = 122, A13 = 123, A14 = 124, A15 = 125;
static const uint8_t A16 = 126, A17 = 127, A18 = 107, A19 = 108;
#ifdef ESP8266
static const uint8_t D0 = 16, D1 = 5, D2 = 4, D3 = 0, D4 = 2, D5 = 14, D6 = 12, D7 = 13, D8 = 15;
#endif

typedef enum { LSBFIRST = 0, MSBFIRST = 1 } BitOrder;

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(value) ((value) * (value))
#define lowByte(value) ((uint8_t)((value)&0xFF))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(place) (1UL << (place))
#define _BV(place) (1UL << (place))
#define bitRead(value, place) (((value) >> (place)) & 1)
#define bitSet(value, place) ((value) |= bit(place))
#define bitClear(value, place) ((value) &= ~bit(place))
#define bitToggle(value, place) ((value) ^= bit(place))
#define bitWrite(value, place, on) ((on) ? bitSet(value, place) : bitClear(value, place))
#define digitalPinToInterrupt(pin) (pin)
#define digitalPinToPort(pin) (((pin)&0xFF) / 32)
#define digitalPinToBitMask(pin) (1UL << ((pin)&31))
#define portOutputRegister(port) inklut_port(port)
#define portInputRegister(port) inklut_port(port)
#define interrupts() ((void)0)
#define noInterrupts() ((void)0)

#ifdef __cplusplus
extern "C" {
#endif

void pinMode(int pin, int mode);
void digitalWrite(int pin, int level);
int digitalRead(int pin);
void attachInterrupt(int pin, void (*handler)(void), int edges);
void attachInterruptArg(int pin, void (*handler)(void *), void *argument, int edges);
void detachInterrupt(int pin);
void shiftOut(int dataPin, int clockPin, int bitOrder, uint8_t value);
uint8_t shiftIn(int dataPin, int clockPin, int bitOrder);

/* Nothing is wired to an analog pin, which reads as half of its range. */
int analogRead(int pin);
uint32_t analogReadMilliVolts(int pin);
void analogReadResolution(int bits);
void analogWrite(int pin, int value);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long ms);
void delayMicroseconds(unsigned long us);
void yield(void);

char *itoa(int value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

#ifdef __cplusplus
}

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "Stream.h"

using std::abs;
using std::isinf;
using std::isnan;
using std::max;
using std::min;

// On most boards these are macros, which take two different types.
template <class A, class B, class = std::enable_if_t<!std::is_same<A, B>::value>>
constexpr std::common_type_t<A, B> min(A one, B other) {
  return other < one ? other : one;
}

template <class A, class B, class = std::enable_if_t<!std::is_same<A, B>::value>>
constexpr std::common_type_t<A, B> max(A one, B other) {
  return one < other ? other : one;
}

long random(long limit);
long random(long lowest, long limit);
void randomSeed(unsigned long seed);
long map(long value, long fromLow, long fromHigh, long toLow, long toHigh);

// What is printed is the program's output, and nothing is ever typed.
class HardwareSerial : public Stream {
 public:
  template <class... Settings>
  void begin(Settings...) {}
  void end() {}
  void setDebugOutput(bool) {}
  void setRxBufferSize(size_t) {}
  void setTxTimeoutMs(uint32_t) {}
  explicit operator bool() const { return true; }
  int available() override;
  int read() override { return -1; }
  int peek() override { return -1; }
  size_t write(uint8_t value) override;
  using Print::write;
};

extern HardwareSerial Serial, Serial1, Serial2;

class EspClass {
 public:
  uint32_t getFreeHeap() const { return INKLUT_FREE_HEAP; }
  uint32_t getMinFreeHeap() const { return INKLUT_FREE_HEAP; }
  uint32_t getMaxAllocHeap() const { return INKLUT_FREE_HEAP; }
  uint32_t getHeapSize() const { return INKLUT_FREE_HEAP; }
  uint32_t getFreePsram() const { return INKLUT_FREE_HEAP; }
  uint32_t getPsramSize() const { return INKLUT_FREE_HEAP; }
  uint32_t getCpuFreqMHz() const { return F_CPU / 1000000; }
  void wdtFeed() const {}
  void wdtDisable() const {}
  void wdtEnable(uint32_t) const {}
  void restart() const { esp_restart(); }
  void deepSleep(uint64_t micros, int = 0) const { inklut_deep_sleep(micros); }
  // The ESP8266's RTC memory is addressed in words.
  bool rtcUserMemoryRead(uint32_t word, uint32_t *into, size_t bytes) const;
  bool rtcUserMemoryWrite(uint32_t word, const uint32_t *from, size_t bytes) const;
};

extern EspClass ESP;

void setup();
void loop();
#endif
