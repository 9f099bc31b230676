// String, Print, Stream, and the conversions of numbers to text.
#include <Arduino.h>

namespace {

std::string formatted(const char *format, va_list values) {
  char *text = nullptr;
  if (vasprintf(&text, format, values) < 0) return "";
  const std::string copy = text;
  free(text);
  return copy;
}

std::string formatted(const char *format, ...) {
  va_list values;
  va_start(values, format);
  const std::string text = formatted(format, values);
  va_end(values);
  return text;
}

}  // namespace

String::String(double value, unsigned decimals) : text_(formatted("%.*f", decimals, value)) {}

std::string String::digits(unsigned long long value, unsigned base) {
  base = base < 2 || base > 36 ? 10 : base;
  const char last = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  return (value < base ? "" : digits(value / base, base)) + last;
}

void String::setCharAt(unsigned at, char letter) {
  if (at < length()) text_[at] = letter;
}

void String::toCharArray(char *into, unsigned size, unsigned from) const {
  snprintf(into, size, "%s", substring(from).c_str());
}

String String::substring(unsigned from, unsigned to) const {
  const unsigned start = min(min(from, to), length());
  return String(c_str() + start, min(max(from, to), length()) - start);
}

void String::replace(const String &found, const String &by) {
  for (int at = indexOf(found); at >= 0 && !found.isEmpty(); at = indexOf(found, at + by.length())) {
    text_.replace(at, found.length(), by.text_);
  }
}

void String::remove(unsigned from, unsigned count) { text_.erase(min(from, length()), count); }

void String::toLowerCase() { std::transform(text_.begin(), text_.end(), text_.begin(), tolower); }

void String::toUpperCase() { std::transform(text_.begin(), text_.end(), text_.begin(), toupper); }

void String::trim() {
  const char *const blanks = " \t\r\n\f\v";
  text_.erase(text_.find_last_not_of(blanks) + 1);
  text_.erase(0, text_.find_first_not_of(blanks));
}

size_t Print::write(const uint8_t *bytes, size_t count) {
  size_t written = 0;
  for (size_t at = 0; at < count; at++) written += write(bytes[at]);
  return written;
}

size_t Print::printf(const char *format, ...) {
  va_list values;
  va_start(values, format);
  const std::string text = formatted(format, values);
  va_end(values);
  return write(text.c_str());
}

size_t Stream::readBytes(uint8_t *into, size_t most) {
  size_t count = 0;
  while (count < most && available() > 0) into[count++] = static_cast<uint8_t>(read());
  return count;
}

String Stream::readStringUntil(int end) {
  String text;
  for (int letter = read(); letter >= 0 && letter != end; letter = read()) text += static_cast<char>(letter);
  return text;
}

char *itoa(int value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }
char *ltoa(long value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }
char *utoa(unsigned value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }
char *ultoa(unsigned long value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }

char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
  return strcpy(text, formatted("%*.*f", width, decimals, value).c_str());
}
