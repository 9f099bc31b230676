// A panel class with the interface that GxEPD2's have, and as little behind it as the tests need.
#pragma once

#include <Arduino.h>
#include <SPI.h>

#include <initializer_list>

class SmallPanel {
 public:
  static const uint16_t WIDTH = 64;
  static const uint16_t WIDTH_VISIBLE = WIDTH;
  static const uint16_t HEIGHT = 40;

  SmallPanel(int16_t cs, int16_t dc, int16_t rst, int16_t busy) : cs_(cs), dc_(dc), rst_(rst), busy_(busy) {}
  virtual ~SmallPanel() {}

  void init() {
    pinMode(cs_, OUTPUT);
    pinMode(dc_, OUTPUT);
    pinMode(rst_, OUTPUT);
    pinMode(busy_, INPUT);
    digitalWrite(cs_, HIGH);
    SPI.begin();
  }

  virtual void writeImage(const uint8_t* bits, int16_t x, int16_t y, int16_t w, int16_t h) {
    writePlane(IS_SSD ? 0x24 : 0x13, bits, x, y, w, h);
  }

  virtual void writeImageToPrevious(const uint8_t* bits, int16_t x, int16_t y, int16_t w, int16_t h) {
    writePlane(IS_SSD ? 0x26 : 0x10, bits, x, y, w, h);
  }

  // The UC8179 copies the new plane to the old one by itself.
  virtual void writeImageAgain(const uint8_t* bits, int16_t x, int16_t y, int16_t w, int16_t h) {
    if (IS_SSD) writeImageToPrevious(bits, x, y, w, h);
    writeImage(bits, x, y, w, h);
  }

  virtual void refresh(bool partial = false) {
    if (IS_SSD) {
      send(0x22, {uint8_t(partial ? 0xFC : 0xF7)});
      _power_is_on = partial;
    } else {
      setUpUc();
    }
    _writeCommand(IS_SSD ? 0x20 : 0x12);
    _waitWhileBusy();
    _initial_refresh = false;
  }

  virtual void refresh(int16_t, int16_t, int16_t, int16_t) { SmallPanel::refresh(true); }

  virtual void powerOff() {
    if (!_power_is_on) return;
    if (IS_SSD) send(0x22, {0x83});
    _writeCommand(IS_SSD ? 0x20 : 0x02);
    _waitWhileBusy();
    _power_is_on = false;
  }

  virtual void hibernate() {
    powerOff();
    send(IS_SSD ? 0x10 : 0x07, {uint8_t(IS_SSD ? 0x01 : 0xA5)});
    awake_ = false;
  }

 protected:
  bool _initial_refresh = true;
  bool _power_is_on = false;
  bool _using_partial_mode = false;

  void _writeCommand(uint8_t code) {
    digitalWrite(dc_, LOW);
    _writeData(code);
    digitalWrite(dc_, HIGH);
  }

  void _writeData(uint8_t byte) {
    digitalWrite(cs_, LOW);
    SPI.transfer(byte);
    digitalWrite(cs_, HIGH);
  }

  void _writeDataPGM(const uint8_t* bytes, uint16_t count) {
    for (uint16_t at = 0; at < count; at++) _writeData(pgm_read_byte(bytes + at));
  }

  void _waitWhileBusy(const char* = nullptr, uint16_t = 0) {
    do delay(1);
    while (digitalRead(busy_) == (IS_SSD ? HIGH : LOW));
  }

 private:
  int16_t cs_, dc_, rst_, busy_;
  bool awake_ = false;

  void send(uint8_t code, std::initializer_list<uint8_t> bytes) {
    _writeCommand(code);
    for (uint8_t byte : bytes) _writeData(byte);
  }

  void setUpUc() {
    send(0x00, {0x1F});
    send(0x61, {0, WIDTH, 0, HEIGHT});
    send(0x50, {0x29, 0x07});
    if (!_power_is_on) {
      _writeCommand(0x04);
      _waitWhileBusy();
    }
    _power_is_on = true;
  }

  void wake() {
    if (awake_) return;
    awake_ = true;
    digitalWrite(rst_, HIGH);
    digitalWrite(rst_, LOW);
    delay(2);
    digitalWrite(rst_, HIGH);
    delay(20);
    if (!IS_SSD) return setUpUc();
    _writeCommand(0x12);
    _waitWhileBusy();
    send(0x01, {HEIGHT - 1, 0, 0});
    send(0x3C, {0x05});
  }

  void writePlane(uint8_t code, const uint8_t* bits, uint8_t x, uint8_t y, uint8_t w, uint8_t h) {
    const uint8_t right = x + w - 1;
    const uint8_t bottom = y + h - 1;
    wake();
    if (IS_SSD) {
      send(0x11, {0x03});
      X_IN_PIXELS ? send(0x44, {x, 0, right, 0}) : send(0x44, {uint8_t(x / 8), uint8_t(right / 8)});
      send(0x45, {y, 0, bottom, 0});
      X_IN_PIXELS ? send(0x4E, {x, 0}) : send(0x4E, {uint8_t(x / 8)});
      send(0x4F, {y, 0});
    } else {
      _writeCommand(0x91);
      send(0x90, {0, x, 0, right, 0, y, 0, bottom, 1});
    }
    _writeCommand(code);
    for (int at = 0; at < w / 8 * h; at++) _writeData(bits[at]);
    if (!IS_SSD) _writeCommand(0x92);
  }
};
