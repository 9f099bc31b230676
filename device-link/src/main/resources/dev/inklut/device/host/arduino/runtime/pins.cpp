// The pins and the SPI bus.
#include <inklut_host.h>
#include <string.h>

#include <algorithm>

#include "link.h"
#include "serial_ram.h"

namespace {

constexpr int kPorts = INKLUT_PINS / 32;
constexpr size_t kChunk = 4096;

struct Pin {
  bool isOutput, isWritten;
  // An input's last answer, which holds until a time or until the program next writes.
  bool level;
  uint64_t validUntil, validFor;
  // The program's own look tells the host more than a handler's, so it does not go by a handler's answer.
  bool askedByProgram;
  void (*handler)(void *);
  void *argument;
  int edges;
  bool handledLevel;
};

Pin pins[INKLUT_PINS];
volatile uint32_t ports[kPorts];
uint32_t toldPorts[kPorts], portsAtLastByte[kPorts];
uint64_t writes = 1;
inklut::SerialRam ram;
bool usesSpi = false, chipIsAnswering = false, anyWatched = false;

bool exists(int pin) { return pin >= 0 && pin < INKLUT_PINS; }

bool isSet(const volatile uint32_t *bits, int pin) { return (bits[pin / 32] >> pin % 32 & 1) != 0; }

void tellLevel(int pin) {
  if (!usesSpi) inklut::tellCallers();
  inklut::begin('W');
  inklut::put(static_cast<uint16_t>(pin));
  inklut::put<uint8_t>(isSet(ports, pin));
  inklut::commit();
  ram.pinWritten(pin, isSet(ports, pin));
  pins[pin].isWritten = true;
  writes++;
}

void tellPorts() {
  for (int port = 0; port < kPorts; port++) {
    for (uint32_t changed = ports[port] ^ toldPorts[port]; changed != 0; changed &= changed - 1) {
      tellLevel(32 * port + __builtin_ctz(changed));
    }
    toldPorts[port] = ports[port];
  }
}

bool level(int number, bool byProgram) {
  Pin &pin = pins[number];
  if (pin.validFor != writes || inklut::now() >= pin.validUntil || (byProgram && !pin.askedByProgram)) {
    if (byProgram) inklut::tellCallers();
    inklut::begin('R');
    inklut::put(static_cast<uint16_t>(number));
    inklut::put<uint8_t>(byProgram);
    const bool was = pin.level;
    pin.level = inklut::get<uint8_t>() != 0;
    pin.validUntil = inklut::get<uint64_t>();
    pin.validFor = writes;
    pin.askedByProgram = byProgram;
    if (pin.level != was) inklut::heardNews();
  }
  return pin.level;
}

// A chip answers only in the data after a command, so the host need be asked only when DC may have changed.
void transfer(const uint8_t *sent, uint8_t *received, size_t count) {
  const bool asks =
      received != nullptr && (chipIsAnswering || memcmp(toldPorts, portsAtLastByte, sizeof toldPorts) != 0);
  memcpy(portsAtLastByte, toldPorts, sizeof toldPorts);
  inklut::begin(asks ? 'X' : 'S');
  inklut::put(static_cast<uint32_t>(count));
  inklut::put(sent, count);
  inklut::commit();
  uint8_t fromPanel[kChunk];
  if (asks) {
    inklut::get(fromPanel, count);
    chipIsAnswering = inklut::get<uint8_t>() != 0;
  }
  // The two buffers may be one, so each byte is taken before its answer is put in its place.
  for (size_t at = 0; at < count; at++) {
    const uint8_t fromRam = ram.exchange(sent[at]);
    if (received != nullptr) received[at] = asks ? fromRam | fromPanel[at] : fromRam;
  }
}

}  // namespace

uint64_t inklut::serveInterrupts() {
  tellPorts();
  uint64_t next = UINT64_MAX;
  for (int number = 0; anyWatched && number < INKLUT_PINS; number++) {
    Pin &pin = pins[number];
    if (pin.handler == nullptr) continue;
    const bool was = pin.handledLevel;
    pin.handledLevel = level(number, false);
    next = std::min(next, pin.validUntil);
    if (pin.handledLevel != was && (pin.edges & (was ? INKLUT_FALLING : INKLUT_RISING)) != 0) pin.handler(pin.argument);
  }
  return next;
}

void inklut_pin_mode(int pin, int mode) {
  if (!exists(pin)) return;
  pins[pin].isOutput = mode == INKLUT_OUTPUT;
  pins[pin].validFor = 0;
  inklut::begin('M');
  inklut::put(static_cast<uint16_t>(pin));
  inklut::put(static_cast<uint8_t>(mode));
  inklut::commit();
}

void inklut_pin_write(int pin, int high) {
  if (!exists(pin)) return;
  tellPorts();
  const uint32_t mask = 1U << pin % 32;
  ports[pin / 32] = high ? ports[pin / 32] | mask : ports[pin / 32] & ~mask;
  if (!pins[pin].isWritten && !high) tellLevel(pin);
  tellPorts();
}

int inklut_pin_read(int pin) {
  if (!exists(pin)) return 0;
  if (pins[pin].isOutput) return isSet(ports, pin);
  inklut_yield();
  return level(pin, true);
}

void inklut_pin_watch(int pin, int edges, void (*handler)(void *), void *argument) {
  if (!exists(pin)) return;
  anyWatched = true;
  pins[pin].handler = handler;
  pins[pin].argument = argument;
  pins[pin].edges = edges;
  pins[pin].handledLevel = level(pin, false);
}

volatile uint32_t *inklut_port(int port) { return ports + port % kPorts; }

void inklut_spi(const uint8_t *sent, uint8_t *received, size_t count) {
  usesSpi = true;
  tellPorts();
  inklut::tellCallers();
  writes++;
  for (size_t at = 0; at < count; at += kChunk) {
    transfer(sent + at, received == nullptr ? nullptr : received + at, std::min(kChunk, count - at));
  }
}
