// Arduino's Print and Printable.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "WString.h"

class Print;

class Printable {
 public:
  virtual ~Printable() = default;
  virtual size_t printTo(Print &out) const = 0;
};

class Print {
 public:
  virtual ~Print() = default;
  virtual size_t write(uint8_t value) = 0;
  virtual size_t write(const uint8_t *bytes, size_t count);
  virtual int availableForWrite() { return 128; }
  virtual void flush() {}
  int getWriteError() const { return writeError_; }
  void clearWriteError() { writeError_ = 0; }
  size_t write(const char *text) { return text == nullptr ? 0 : write(text, strlen(text)); }
  size_t write(const char *text, size_t count) { return write(reinterpret_cast<const uint8_t *>(text), count); }

  size_t print(const char *text) { return write(text); }
  size_t print(const __FlashStringHelper *text) { return print(String(text)); }
  size_t print(const String &text) { return write(text.c_str(), text.length()); }
  size_t print(const Printable &thing) { return thing.printTo(*this); }
  size_t print(char letter) { return write(static_cast<uint8_t>(letter)); }
  size_t print(double value, int decimals = 2) { return print(String(value, decimals)); }

  template <class Whole, class = std::enable_if_t<std::is_integral<Whole>::value || std::is_enum<Whole>::value>>
  size_t print(Whole value, int base = 10) {
    String text(value, base);
    text.toUpperCase();
    return print(text);
  }

  size_t println() { return write("\r\n"); }

  template <class... Parts>
  size_t println(const Parts &...parts) {
    const size_t count = print(parts...);
    return count + println();
  }

  size_t printf(const char *format, ...);

 protected:
  void setWriteError(int error = 1) { writeError_ = error; }

 private:
  int writeError_ = 0;
};
