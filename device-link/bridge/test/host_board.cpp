// Runs the real core on a computer. The host is on a pseudo-terminal, and the panel's pins are lines of text on
// standard output, which a test feeds to the emulator: C and D with hex for command and data, R with the level of RST,
// S with a sleep, and B, which asks for the level of BUSY on standard input.
//
// Usage: host_board TERMINAL BOOT_MS. Like a board that has just been reset, it chatters and is deaf for BOOT_MS.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "../inklut_bridge/bridge_core.h"

namespace {

class HostBoard final : public inklut::Board {
 public:
  explicit HostBoard(int terminal) : terminal_(terminal) {}

  const char* name() const override { return "host board"; }
  void setClock(uint32_t) override {}
  void setReset(bool high) override { std::printf("R%d\n", high ? 1 : 0); }
  uint32_t nowMs() override { return clockMs_; }

  // The clock is the emulator's while the core works, and the real one while it waits for the host.
  int readHost() override {
    std::fflush(stdout);
    const auto before = std::chrono::steady_clock::now();
    pollfd waiting = {terminal_, POLLIN, 0};
    uint8_t value = 0;
    if (::poll(&waiting, 1, 50) > 0) {
      if (read(terminal_, &value, 1) == 1) return value;
      usleep(50000);
    }
    const auto waited = std::chrono::steady_clock::now() - before;
    clockMs_ += static_cast<uint32_t>(std::chrono::duration_cast<std::chrono::milliseconds>(waited).count());
    return -1;
  }

  void writeHost(uint8_t value) override {
    if (write(terminal_, &value, 1) != 1) std::perror("host_board");
  }

  void writePanel(bool isData, uint8_t* bytes, uint8_t count) override {
    std::putchar(isData ? 'D' : 'C');
    for (uint8_t index = 0; index < count; index++) {
      std::printf("%02x", bytes[index]);
      bytes[index] = 0xEE;
    }
    std::putchar('\n');
  }

  bool busyIsHigh() override {
    std::puts("B");
    std::fflush(stdout);
    return std::getchar() == '1';
  }

  void sleepMs(uint16_t ms) override {
    std::printf("S%d\n", ms);
    clockMs_ += ms;
  }

 private:
  int terminal_;
  uint32_t clockMs_ = 0;
};

}  // namespace

int main(int argc, char** argv) {
  const int terminal = argc == 3 ? open(argv[1], O_RDWR | O_NOCTTY) : -1;
  if (terminal < 0) return 2;
  HostBoard board(terminal);
  board.setReset(false);
  for (const char* at = "rst:0x1 (POWERON),boot:0xc ~}~ ets\r\n"; *at; at++) board.writeHost(static_cast<uint8_t>(*at));
  while (board.nowMs() < static_cast<uint32_t>(std::atoi(argv[2]))) board.readHost();
  inklut::Bridge bridge(board);
  for (;;) bridge.poll();
}
