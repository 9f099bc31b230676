// Where the panel is wired. Define INKLUT_XTEINK_X4 for the reader; other boards are told by their core.
#pragma once

#if defined(INKLUT_XTEINK_X4)
#define BOARD_NAME "Xteink X4"
constexpr int kPinSclk = 8, kPinMosi = 10, kPinCs = 21, kPinDc = 4, kPinReset = 5, kPinBusy = 6;
// The SD card shares the bus, and must stay deselected.
constexpr int kPinHeldHigh = 12;
#elif defined(ESP32)
#define BOARD_NAME "ESP32"
constexpr int kPinSclk = 18, kPinMosi = 23, kPinCs = 5, kPinDc = 17, kPinReset = 16, kPinBusy = 4;
constexpr int kPinHeldHigh = -1;
#else
// The board's own SPI pins. A 5 V board needs level shifters in front of the panel.
#define BOARD_NAME "Arduino"
constexpr int kPinCs = 10, kPinDc = 9, kPinReset = 8, kPinBusy = 7;
constexpr int kPinHeldHigh = -1;
#endif
