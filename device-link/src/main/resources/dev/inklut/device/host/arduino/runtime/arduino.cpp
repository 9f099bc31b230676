// The functions of the Arduino core, and its SPI.
#include <Arduino.h>
#include <SPI.h>
#include <Wire.h>

// A program's own constructors may use these.
__attribute__((init_priority(200))) HardwareSerial Serial, Serial1, Serial2;
__attribute__((init_priority(200))) TwoWire Wire, Wire1;
SPIClass SPI, SPI1;
EspClass ESP;

void pinMode(int pin, int mode) {
  static const int modes[] = {INKLUT_FLOATING, INKLUT_OUTPUT, INKLUT_PULLED_UP, INKLUT_PULLED_DOWN, INKLUT_OUTPUT};
  inklut_pin_mode(pin, modes[constrain(mode, INPUT, OUTPUT_OPEN_DRAIN)]);
}

void digitalWrite(int pin, int level) { inklut_pin_write(pin, level); }
int digitalRead(int pin) { return inklut_pin_read(pin); }

void attachInterrupt(int pin, void (*handler)(), int edges) {
  const auto call = [](void *function) { reinterpret_cast<void (*)()>(function)(); };
  inklut_pin_watch(pin, edges, call, reinterpret_cast<void *>(handler));
}

void attachInterruptArg(int pin, void (*handler)(void *), void *argument, int edges) {
  inklut_pin_watch(pin, edges, handler, argument);
}

void detachInterrupt(int pin) { inklut_pin_watch(pin, 0, nullptr, nullptr); }

void shiftOut(int dataPin, int clockPin, int bitOrder, uint8_t value) {
  for (int place = 0; place < 8; place++) {
    digitalWrite(dataPin, bitRead(value, bitOrder == LSBFIRST ? place : 7 - place));
    digitalWrite(clockPin, HIGH);
    digitalWrite(clockPin, LOW);
  }
}

uint8_t shiftIn(int dataPin, int clockPin, int bitOrder) {
  uint8_t value = 0;
  for (int place = 0; place < 8; place++) {
    digitalWrite(clockPin, HIGH);
    value |= digitalRead(dataPin) << (bitOrder == LSBFIRST ? place : 7 - place);
    digitalWrite(clockPin, LOW);
  }
  return value;
}

namespace {

int analogBits = 12;

uint8_t reversed(uint8_t value) {
  uint8_t turned = 0;
  for (int place = 0; place < 8; place++) turned |= bitRead(value, place) << (7 - place);
  return turned;
}

}  // namespace

int analogRead(int) { return 1 << (analogBits - 1); }
uint32_t analogReadMilliVolts(int) { return 1650; }
void analogReadResolution(int bits) { analogBits = constrain(bits, 1, 16); }
void analogWrite(int, int) {}

unsigned long millis() { return inklut_micros() / 1000; }
unsigned long micros() { return inklut_micros(); }
void delay(unsigned long ms) { inklut_sleep(1000ULL * static_cast<uint32_t>(ms)); }
void delayMicroseconds(unsigned long us) { inklut_sleep(us); }
void yield() { inklut_yield(); }

long random(long limit) { return limit <= 0 ? 0 : rand() % limit; }
long random(long lowest, long limit) { return lowest + random(limit - lowest); }
void randomSeed(unsigned long seed) { srand(static_cast<unsigned>(seed)); }

long map(long value, long fromLow, long fromHigh, long toLow, long toHigh) {
  return fromHigh == fromLow ? toLow : (value - fromLow) * (toHigh - toLow) / (fromHigh - fromLow) + toLow;
}

static INKLUT_RTC_MEMORY uint32_t rtcUserMemory[128];

bool EspClass::rtcUserMemoryRead(uint32_t word, uint32_t *into, size_t bytes) const {
  return 4 * word + bytes <= sizeof rtcUserMemory && memcpy(into, rtcUserMemory + word, bytes) != nullptr;
}

bool EspClass::rtcUserMemoryWrite(uint32_t word, const uint32_t *from, size_t bytes) const {
  return 4 * word + bytes <= sizeof rtcUserMemory && memcpy(rtcUserMemory + word, from, bytes) != nullptr;
}

int HardwareSerial::available() {
  yield();
  return 0;
}

size_t HardwareSerial::write(uint8_t value) {
  if (value != '\r') putchar(value);
  return 1;
}

uint8_t SPIClass::transfer(uint8_t value) {
  const uint8_t sent = lowestFirst_ ? reversed(value) : value;
  uint8_t received = 0;
  inklut_spi(&sent, &received, 1);
  return lowestFirst_ ? reversed(received) : received;
}

void SPIClass::transfer(const void *sent, void *received, size_t count) {
  const auto *const from = static_cast<const uint8_t *>(sent);
  auto *const into = static_cast<uint8_t *>(received);
  if (from != nullptr && !lowestFirst_) return inklut_spi(from, into, count);
  for (size_t at = 0; at < count; at++) {
    const uint8_t answer = transfer(from == nullptr ? 0xFF : from[at]);
    if (into != nullptr) into[at] = answer;
  }
}

uint32_t SPIClass::transferWord(uint32_t value, int bytes) {
  uint32_t received = 0;
  for (int at = 0; at < bytes; at++) {
    const int shift = 8 * (lowestFirst_ ? at : bytes - 1 - at);
    received |= static_cast<uint32_t>(transfer(static_cast<uint8_t>(value >> shift))) << shift;
  }
  return received;
}

void SPIClass::writePixels(const void *pixels, size_t bytes) {
  for (size_t at = 0; at < bytes / 2; at++) write16(static_cast<const uint16_t *>(pixels)[at]);
}

void SPIClass::writePattern(const uint8_t *bytes, size_t count, uint32_t repeats) {
  for (uint32_t done = 0; done < repeats; done++) writeBytes(bytes, count);
}
