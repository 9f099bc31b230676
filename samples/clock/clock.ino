// A clock on a battery, for an ESP32 and a 2.9" panel with the SSD1680. It wakes each minute, and lengthens a bar.
#include <SPI.h>

const int kDc = 17, kSelect = 5, kReset = 16, kBusy = 4;
const int kLineBytes = 16, kLines = 296;

// Deep sleep keeps only this.
RTC_DATA_ATTR int minutes = 0;

void put(int level, uint8_t value) {
  digitalWrite(kDc, level);
  digitalWrite(kSelect, LOW);
  SPI.transfer(value);
  digitalWrite(kSelect, HIGH);
}

void send(uint8_t command, std::initializer_list<uint8_t> data = {}) {
  put(LOW, command);
  for (const uint8_t value : data) put(HIGH, value);
}

void waitUntilIdle() {
  while (digitalRead(kBusy)) delay(1);
}

void writeBar(uint8_t plane, int minute) {
  send(0x4E, {0});
  send(0x4F, {0, 0});
  send(plane);
  for (int at = 0; at < kLineBytes * kLines; at++) put(HIGH, at / kLineBytes <= 4 * (minute % 60) ? 0x00 : 0xFF);
}

void setup() {
  for (const int pin : {kDc, kSelect, kReset}) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, HIGH);
  }
  pinMode(kBusy, INPUT);
  SPI.begin();
  digitalWrite(kReset, LOW);
  delay(2);
  digitalWrite(kReset, HIGH);
  delay(10);
  send(0x12);
  waitUntilIdle();
  send(0x01, {(kLines - 1) & 0xFF, (kLines - 1) >> 8, 0});
  send(0x11, {0x03});
  send(0x44, {0, kLineBytes - 1});
  send(0x45, {0, 0, (kLines - 1) & 0xFF, (kLines - 1) >> 8});

  // A partial refresh needs the picture that is on the glass in the old plane.
  const bool isFull = minutes % 60 == 0;
  writeBar(0x26, isFull ? minutes : minutes - 1);
  writeBar(0x24, minutes);
  send(0x22, {static_cast<uint8_t>(isFull ? 0xF7 : 0xFF)});
  send(0x20);
  waitUntilIdle();
  send(0x10, {0x01});

  minutes++;
  esp_sleep_enable_timer_wakeup(60000000);
  esp_deep_sleep_start();
}

void loop() {}
