// Runs a real sketch on a computer. Its serial port is a pseudo-terminal, and the panel's pins are lines of text on
// standard output, which a test feeds to the emulator: C and D with hex for each transfer of a command or of data, R
// with the level of RST, S with a sleep, and B, which asks for the level of BUSY on standard input. P tells of any
// other use of a pin, and L of a line that is logged.
//
// Usage: host_board TERMINAL BOOT_MS CS DC RST BUSY. Like a board that has just been reset, it chatters and is deaf for
// BOOT_MS.
#include <Arduino.h>
#include <SPI.h>
#include <driver/gpio.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>

Stream Serial;
SPIClass SPI;

namespace {

int terminal = -1;
int pinCs, pinDc, pinReset, pinBusy;
bool isOutput[64], isHigh[64];

// An Xteink starts with every pin latched, as its own firmware may have left it. A latched pin ignores what is written.
#if defined(INKLUT_XTEINK_X4) || defined(INKLUT_XTEINK_X3) || defined(INKLUT_XTEINK_X4_PRO)
constexpr bool kStartsLatched = true;
#else
constexpr bool kStartsLatched = false;
#endif
bool isReleased[64];

bool isLatched(int pin) { return kStartsLatched && !isReleased[pin]; }

// The clock is the emulator's while the sketch works, and the real one while it waits for the host.
double clockMs = 0;

bool hasInput(int patienceMs) {
  std::fflush(stdout);
  const auto before = std::chrono::steady_clock::now();
  pollfd waiting = {terminal, POLLIN, 0};
  if (poll(&waiting, 1, patienceMs) > 0 && (waiting.revents & POLLIN) != 0) return true;
  if (waiting.revents != 0) usleep(1000 * patienceMs);
  clockMs += std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - before).count();
  return false;
}

}  // namespace

void pinMode(int pin, uint8_t mode) {
  isOutput[pin] = mode == OUTPUT;
  const char* const names[] = {"input", "output", "pullup", "pulldown"};
  std::printf("P%d %s\n", pin, names[mode]);
}

void digitalWrite(int pin, uint8_t level) {
  isHigh[pin] = level == HIGH;
  if (isLatched(pin)) return;
  if (pin == pinReset && isOutput[pin]) {
    std::printf("R%d\n", level);
  } else if (pin != pinCs && pin != pinDc) {
    std::printf("P%d %s\n", pin, level == HIGH ? "high" : "low");
  }
}

int gpio_hold_dis(gpio_num_t pin) {
  const bool wasLatched = isLatched(pin);
  isReleased[pin] = true;
  if (wasLatched) digitalWrite(pin, isHigh[pin] ? HIGH : LOW);
  return 0;
}

int digitalRead(int pin) {
  if (pin != pinBusy) return LOW;
  std::puts("B");
  std::fflush(stdout);
  return std::getchar() == '1' ? HIGH : LOW;
}

uint32_t millis() { return static_cast<uint32_t>(clockMs); }

void delay(uint32_t ms) {
  std::printf("S%u\n", ms);
  clockMs += ms;
}

void yield() {}

int Stream::available() { return hasInput(50) ? 1 : 0; }

int Stream::read() {
  uint8_t value = 0;
  return hasInput(5) && ::read(terminal, &value, 1) == 1 ? value : -1;
}

size_t Stream::write(const uint8_t* bytes, size_t count) {
  return static_cast<size_t>(::write(terminal, bytes, count));
}

void Stream::println(const char* text) {
  std::printf("L%s\n", text);
  dprintf(terminal, "%s\r\n", text);
}

void SPIClass::begin(int sclk, int, int mosi, int) {
  if (sclk >= 0) std::printf("P%d sclk\nP%d mosi\n", sclk, mosi);
}

// A transfer gives back what came in, which here is rubbish.
void SPIClass::transfer(void* bytes, size_t count) {
  if (!isHigh[pinCs] && isOutput[pinCs] && isOutput[pinDc] && !isLatched(pinCs) && !isLatched(pinDc)) {
    std::putchar(isHigh[pinDc] ? 'D' : 'C');
    for (size_t index = 0; index < count; index++) std::printf("%02x", static_cast<uint8_t*>(bytes)[index]);
    std::putchar('\n');
  }
  std::memset(bytes, 0xEE, count);
}

int main(int argc, char** argv) {
  terminal = argc == 7 ? open(argv[1], O_RDWR | O_NOCTTY) : -1;
  if (terminal < 0) return 2;
  pinCs = std::atoi(argv[3]);
  pinDc = std::atoi(argv[4]);
  pinReset = std::atoi(argv[5]);
  pinBusy = std::atoi(argv[6]);
  dprintf(terminal, "rst:0x1 (POWERON),boot:0xc ~}~ ets\r\n");
  setup();
  while (clockMs < std::atoi(argv[2])) Serial.read();
  for (;;) loop();
}
