// Arduino's Stream.
#pragma once

#include "Print.h"

class Stream : public Print {
 public:
  virtual int available() = 0;
  virtual int read() = 0;
  virtual int peek() = 0;
  void setTimeout(unsigned long) {}
  size_t readBytes(uint8_t *into, size_t most);
  size_t readBytes(char *into, size_t most) { return readBytes(reinterpret_cast<uint8_t *>(into), most); }
  String readStringUntil(int end);
  String readString() { return readStringUntil(-1); }
  long parseInt() { return readString().toInt(); }
};
