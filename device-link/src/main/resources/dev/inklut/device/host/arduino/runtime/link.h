// The program's end of the link to Inklut. ProgramLink.java describes the messages.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace inklut {

enum class Ending : uint8_t { kByItself, kFailed, kInterrupted };

// Starts a message, after the time if that has moved.
void begin(char type);
void put(const void *bytes, size_t count);
// Ends a message that has no reply, so that it is sent even if the program crashes next.
void commit();
// Sends what is waiting, and reads a part of the reply.
void get(void *bytes, size_t count);

template <class Number>
void put(Number value) {
  put(&value, sizeof value);
}

template <class Number>
Number get() {
  Number value{};
  get(&value, sizeof value);
  return value;
}

// Tells which calls have led to the next message.
void tellCallers();
// The calls of this thread lie below this address.
void setStackTop(const void *top);
[[noreturn]] void end(Ending ending, const char *why);

// Asks Inklut what this boot starts from: the time, and the RTC memory.
void boot();
// Runs the program anew in this process, on the same link.
[[noreturn]] void restart();

// The time since the first boot.
uint64_t now();
void bootAt(uint64_t micros);
// Moves the clock on. The run may end here.
void advanceTo(uint64_t micros);
// The program has had news, so it is not merely waiting.
void heardNews();
// Calls the handlers of the inputs that have changed, and returns when that may next be needed.
uint64_t serveInterrupts();

}  // namespace inklut
