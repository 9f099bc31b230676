// Runs the real Uno build of the bridge under simavr. Its UART is a pseudo-terminal, and the panel's pins are the lines
// of text that host_board.cpp describes.
//
// Usage: avr_board TERMINAL FIRMWARE.elf
#include <fcntl.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <thread>

namespace {

constexpr uint32_t kClockHz = 16000000;
constexpr uint64_t kCyclesPerMs = kClockHz / 1000;

// Pins 8, 9 and 10 are RST, DC and CS, on port B. Pin 7 is BUSY, on port D.
constexpr int kResetBit = 0, kDcBit = 1, kCsBit = 2, kBusyBit = 7;
constexpr avr_io_addr_t kPortB = 0x25, kPinD = 0x29, kPortD = 0x2B;

avr_t* avr;
int terminal;
bool uartHasRoom = false;
uint64_t toldMs = 0;

bool isHigh(avr_io_addr_t port, int bit) { return (avr->data[port] >> bit & 1) != 0; }

void tellTime() {
  const uint64_t nowMs = avr->cycle / kCyclesPerMs;
  if (nowMs > toldMs) std::printf("S%d\n", static_cast<int>(nowMs - toldMs));
  toldMs = nowMs;
}

void onSpiByte(avr_irq_t*, uint32_t value, void*) {
  if (isHigh(kPortB, kCsBit)) return;
  const bool isData = isHigh(kPortB, kDcBit);
  if (!isData) tellTime();
  std::printf("%c%02x\n", isData ? 'D' : 'C', value);
}

void onReset(avr_irq_t*, uint32_t level, void*) {
  tellTime();
  std::printf("R%u\n", level & 1);
}

uint8_t readPortD(avr_t*, avr_io_addr_t, void*) {
  static bool told = false;
  if (!told) std::printf("P7 %s\n", isHigh(kPortD, kBusyBit) ? "pullup" : "input");
  told = true;
  tellTime();
  std::puts("B");
  std::fflush(stdout);
  return std::getchar() == '1' ? 1 << kBusyBit : 0;
}

void onUartByte(avr_irq_t*, uint32_t value, void*) {
  const uint8_t byte = static_cast<uint8_t>(value);
  std::fflush(stdout);
  if (write(terminal, &byte, 1) != 1) std::perror("the terminal");
}

void onUartRoom(avr_irq_t*, uint32_t, void*) { uartHasRoom = true; }

void onUartFull(avr_irq_t*, uint32_t, void*) { uartHasRoom = false; }

avr_irq_t* uart(int signal) { return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), signal); }

void connect() {
  uint32_t noFlags = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &noFlags);
  avr_irq_register_notify(uart(UART_IRQ_OUTPUT), onUartByte, nullptr);
  avr_irq_register_notify(uart(UART_IRQ_OUT_XON), onUartRoom, nullptr);
  avr_irq_register_notify(uart(UART_IRQ_OUT_XOFF), onUartFull, nullptr);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT), onSpiByte, nullptr);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), kResetBit), onReset, nullptr);
  avr->io[AVR_DATA_TO_IO(kPinD)].r.c = readPortD;
}

// simavr logs to standard output, which is the panel's.
void logToStandardError(avr_t*, const int level, const char* format, va_list arguments) {
  if (level <= LOG_ERROR) std::vfprintf(stderr, format, arguments);
}

}  // namespace

int main(int count, char** words) {
  avr_global_logger_set(logToStandardError);
  elf_firmware_t firmware = {};
  if (count != 3 || elf_read_firmware(words[2], &firmware) != 0) return 2;
  terminal = open(words[1], O_RDWR | O_NOCTTY | O_NONBLOCK);
  avr = avr_make_mcu_by_name("atmega328p");
  if (terminal < 0 || avr == nullptr) return 2;
  avr_init(avr);
  firmware.frequency = kClockHz;
  avr_load_firmware(avr, &firmware);
  connect();

  const auto start = std::chrono::steady_clock::now();
  for (uint64_t ms = 1;; ms++) {
    while (avr->cycle < ms * kCyclesPerMs) {
      const int state = avr_run(avr);
      if (state == cpu_Done || state == cpu_Crashed) return 1;
    }
    uint8_t byte = 0;
    while (uartHasRoom && read(terminal, &byte, 1) == 1) avr_raise_irq(uart(UART_IRQ_INPUT), byte);
    // A clock that ran ahead of the real one would take the host for gone.
    std::this_thread::sleep_until(start + std::chrono::milliseconds(ms));
  }
}
