// A 23K256 or its like, which Adafruit's breakouts have on the panel's bus as a frame buffer. It is kept in the
// program, since a driver reads it for every pixel, and a question to the host for each would take minutes.
#pragma once

#include <stdint.h>

namespace inklut {

// It is taken to be there once a pin has been low for just the two bytes that set its mode.
class SerialRam {
 public:
  void pinWritten(int pin, bool high) {
    if (select_ == kNone) {
      const bool setsMode = count_ == 2 && opcode_ == kWriteMode && (address_ & 0xF0) == kSequential;
      if (high && pin == lowPin_ && setsMode) select_ = pin;
    } else if (pin != select_) {
      return;
    }
    lowPin_ = high ? kNone : pin;
    count_ = 0;
    address_ = 0;
  }

  // Takes a byte from the bus, and gives the one that it sends meanwhile; 0 if none.
  uint8_t exchange(uint8_t value) {
    if (lowPin_ == kNone) return 0;
    if (count_ <= kHeaderBytes) count_++;
    if (count_ == 1) {
      opcode_ = value;
    } else if (count_ <= kHeaderBytes) {
      address_ = static_cast<uint16_t>(address_ << 8 | value);
    } else if (select_ != kNone) {
      uint8_t &cell = memory_[address_++];
      if (opcode_ == kWrite) cell = value;
      if (opcode_ == kRead) return cell;
    }
    return 0;
  }

 private:
  static constexpr int kNone = -1, kHeaderBytes = 3;
  static constexpr uint8_t kWriteMode = 0x01, kWrite = 0x02, kRead = 0x03, kSequential = 0x40;

  int select_ = kNone, lowPin_ = kNone, count_ = 0;
  uint8_t opcode_ = 0;
  uint16_t address_ = 0;
  uint8_t memory_[1 << 16] = {};
};

}  // namespace inklut
