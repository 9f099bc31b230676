// Arduino's String.
#pragma once

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <string>
#include <type_traits>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String {
 public:
  // Sketches count on these conversions.
  String(const char *text = "") : text_(text == nullptr ? "" : text) {}
  String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
  String(const char *text, unsigned length) : text_(text, length) {}
  explicit String(char letter) : text_(1, letter) {}
  explicit String(double value, unsigned decimals = 2);

  // In another base than ten, a negative number shows its bits.
  template <class Whole, class = std::enable_if_t<std::is_integral<Whole>::value || std::is_enum<Whole>::value>>
  explicit String(Whole value, unsigned base = 10) {
    const auto wide = static_cast<long long>(value);
    const bool negative = value < Whole{} && base == 10;
    const auto bits = sizeof(Whole) <= 4 ? static_cast<unsigned>(wide) : static_cast<unsigned long long>(wide);
    text_ = negative ? "-" + digits(0 - static_cast<unsigned long long>(wide), base) : digits(bits, base);
  }

  const char *c_str() const { return text_.c_str(); }
  unsigned length() const { return static_cast<unsigned>(text_.size()); }
  bool isEmpty() const { return text_.empty(); }
  explicit operator bool() const { return true; }
  bool reserve(unsigned) { return true; }
  void clear() { text_.clear(); }
  const char *begin() const { return c_str(); }
  const char *end() const { return c_str() + length(); }

  template <class Other>
  bool concat(const Other &other) {
    text_ += String(other).text_;
    return true;
  }

  template <class Other>
  String &operator+=(const Other &other) {
    concat(other);
    return *this;
  }

  int compareTo(const String &other) const { return text_.compare(other.text_); }
  bool equals(const String &other) const { return text_ == other.text_; }
  bool equalsIgnoreCase(const String &other) const { return strcasecmp(c_str(), other.c_str()) == 0; }
  bool startsWith(const String &other, unsigned from = 0) const {
    return indexOf(other, from) == static_cast<int>(from);
  }
  bool endsWith(const String &other) const {
    return length() >= other.length() && startsWith(other, length() - other.length());
  }
  friend bool operator==(const String &one, const String &other) { return one.equals(other); }
  friend bool operator!=(const String &one, const String &other) { return !one.equals(other); }
  friend bool operator<(const String &one, const String &other) { return one.compareTo(other) < 0; }
  friend bool operator>(const String &one, const String &other) { return one.compareTo(other) > 0; }

  char charAt(unsigned at) const { return at < length() ? text_[at] : '\0'; }
  void setCharAt(unsigned at, char letter);
  char operator[](unsigned at) const { return charAt(at); }
  char &operator[](unsigned at) { return text_[at < length() ? at : length()]; }
  void toCharArray(char *into, unsigned size, unsigned from = 0) const;
  void getBytes(unsigned char *into, unsigned size, unsigned from = 0) const {
    toCharArray(reinterpret_cast<char *>(into), size, from);
  }

  int indexOf(const String &other, unsigned from = 0) const { return static_cast<int>(text_.find(other.text_, from)); }
  int indexOf(char letter, unsigned from = 0) const { return indexOf(String(letter), from); }
  int lastIndexOf(const String &other, unsigned from = ~0U) const {
    return static_cast<int>(text_.rfind(other.text_, from));
  }
  int lastIndexOf(char letter, unsigned from = ~0U) const { return lastIndexOf(String(letter), from); }
  String substring(unsigned from, unsigned to = ~0U) const;

  void replace(const String &found, const String &by);
  void replace(char found, char by) { replace(String(found), String(by)); }
  void remove(unsigned from, unsigned count = ~0U);
  void toLowerCase();
  void toUpperCase();
  void trim();

  long toInt() const { return atol(c_str()); }
  float toFloat() const { return static_cast<float>(toDouble()); }
  double toDouble() const { return atof(c_str()); }

 private:
  static std::string digits(unsigned long long value, unsigned base);

  std::string text_;
};

template <class Other, class = std::enable_if_t<std::is_constructible<String, Other>::value>>
String operator+(String one, const Other &other) {
  return one += other;
}

inline String operator+(const char *one, const String &other) { return String(one) += other; }
inline String operator+(char one, const String &other) { return String(one) += other; }
