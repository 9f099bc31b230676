// A small e-reader's driver for the SSD1677, with the Xteink X4's pins. It draws rings with anti-aliased edges: first
// in black and white, and then with a gray pass from ../firmware.cpp. It is Inklut's own, and has not run on glass.
//
//   inklut run samples/reader/reader.ino --snapshot glass.png
#include <SPI.h>

#include "../firmware.cpp"

const int kCs = 21, kDc = 4, kReset = 5, kBusy = 6;
const int kWidth = 800, kHeight = 480;
enum Shade { kBlack, kDarkGray, kLightGray, kWhite };

void setup() {
  begin();

  // Every gray pixel starts black.
  writePlane(0x24, 1 << kWhite);
  writePlane(0x26, 1 << kWhite);
  refresh(0xF4);

  // The two planes pick a row of the LUT: 3 for dark gray, 2 for light gray, and 0, which rests, for the others.
  writePlane(0x24, 1 << kDarkGray);
  writePlane(0x26, 1 << kDarkGray | 1 << kLightGray);
  loadLut(lut_grayscale);
  refresh(0x0C);

  refresh(0x83);
  send(0x10, {0x03});
}

void loop() {}

Shade shadeAt(int x, int y) {
  const float radius = hypotf(x - kWidth / 2, y - kHeight / 2);
  const float wave = 0.5f + cosf(radius * radius / 2500);
  return Shade(constrain(int(4 * wave), 0, 3));
}

void begin() {
  for (const int pin : {kCs, kDc, kReset}) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, HIGH);
  }
  pinMode(kBusy, INPUT_PULLDOWN);
  SPI.begin(8, -1, 10, -1);
  digitalWrite(kReset, LOW);
  delay(2);
  digitalWrite(kReset, HIGH);
  delay(20);
  send(0x12, {});
  delay(10);
  waitUntilIdle();
  send(0x18, {0x80});
  send(0x0C, {0xAE, 0xC7, 0xC3, 0xC0, 0x80});
  send(0x01, {0xDF, 0x01, 0x02});
  send(0x3C, {0x80});
  send(0x11, {0x01});
  send(0x44, {0x00, 0x00, 0x1F, 0x03});
  send(0x45, {0xDF, 0x01, 0x00, 0x00});
  send(0x4E, {0x00, 0x00});
  send(0x4F, {0xDF, 0x01});
}

// A pixel's bit is set if its shade is among the given ones.
void writePlane(uint8_t command, int shades) {
  static uint8_t plane[kWidth / 8 * kHeight];
  for (int at = 0; at < kWidth * kHeight; at++) {
    bitWrite(plane[at / 8], 7 - at % 8, bitRead(shades, shadeAt(at % kWidth, at / kWidth)));
  }
  sendBytes(command, plane, sizeof plane);
}

void loadLut(const uint8_t* lut) {
  sendBytes(0x32, lut, 105);
  sendBytes(0x03, lut + 105, 1);
  sendBytes(0x04, lut + 106, 3);
  sendBytes(0x2C, lut + 109, 1);
}

void refresh(uint8_t sequence) {
  send(0x22, {sequence});
  send(0x20, {});
  waitUntilIdle();
}

void waitUntilIdle() {
  while (digitalRead(kBusy) == HIGH) delay(1);
}

void send(uint8_t command, std::initializer_list<uint8_t> data) { sendBytes(command, data.begin(), data.size()); }

void sendBytes(uint8_t command, const uint8_t* data, size_t count) {
  digitalWrite(kCs, LOW);
  digitalWrite(kDc, LOW);
  SPI.transfer(command);
  digitalWrite(kDc, HIGH);
  SPI.writeBytes(data, count);
  digitalWrite(kCs, HIGH);
}
