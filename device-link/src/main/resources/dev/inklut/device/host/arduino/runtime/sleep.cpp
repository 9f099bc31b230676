// Deep sleep, and the memory that outlasts it.
#include <inklut_host.h>

#include "link.h"

// The linker gives the section's bounds these names.
extern "C" char __start_inklut_rtc[], __stop_inklut_rtc[];

namespace {

// No board has more.
constexpr uint32_t kMostRtcBytes = 16 << 10;

INKLUT_RTC_MEMORY uint32_t wakes = 0;

uint32_t rtcBytes() {
  return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(__stop_inklut_rtc) -
                               reinterpret_cast<uintptr_t>(__start_inklut_rtc));
}

}  // namespace

void inklut::boot() {
  begin('B');
  bootAt(get<uint64_t>());
  if (get<uint32_t>() == rtcBytes()) get(__start_inklut_rtc, rtcBytes());
}

uint32_t inklut_wakes() { return wakes; }

void inklut_deep_sleep(uint64_t micros) {
  if (micros == 0) inklut_end("entered deep sleep");
  if (rtcBytes() > kMostRtcBytes)
    inklut::end(inklut::Ending::kFailed, "it keeps over 16 kB in RTC memory, which no board has");
  wakes++;
  inklut::begin('Z');
  inklut::put(micros);
  inklut::put(rtcBytes());
  inklut::put(__start_inklut_rtc, rtcBytes());
  if (inklut::get<uint8_t>() == 0) inklut::end(inklut::Ending::kInterrupted, "");
  inklut::restart();
}
