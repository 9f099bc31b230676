#include "link.h"

#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <unordered_map>

extern char **environ;

namespace inklut {
namespace {

constexpr int kMostFrames = 24;

// All of these are constant-initialized, since a program's own constructors may come first.
int toHost = -1, fromHost = -1;
uint8_t waiting[1 << 16];
size_t waitingCount = 0;
// What is waiting up to here is whole messages. A signal may come in the middle of the next.
size_t wholeCount = 0;
uint64_t toldMicros = 0;
thread_local const void *stackTop = nullptr;

void flush() {
  for (size_t done = 0; done < waitingCount;) {
    const ssize_t count = write(toHost, waiting + done, waitingCount - done);
    if (count < 0 && errno != EINTR) _exit(1);
    if (count > 0) done += static_cast<size_t>(count);
  }
  waitingCount = wholeCount = 0;
}

void putText(const char *text) {
  put(static_cast<uint32_t>(strlen(text)));
  put(text, strlen(text));
}

// Each address is one that a call returns to.
void putSite(void *const *frames, int count) {
  char text[kMostFrames * 20 + 1] = "";
  for (int at = 0, length = 0; at < count; at++) {
    length += snprintf(text + length, sizeof text - length, "%p\n", static_cast<char *>(frames[at]) - 1);
  }
  begin('D');
  putText(text);
}

void onSignal(int number) {
  // The first two frames are this handler and the system's way back from it. The third is the very instruction.
  constexpr int kOwnFrames = 2;
  void *frames[kMostFrames + kOwnFrames];
  const int count = backtrace(frames, kMostFrames + kOwnFrames) - kOwnFrames;
  waitingCount = wholeCount;
  if (count > 0) {
    frames[kOwnFrames] = static_cast<char *>(frames[kOwnFrames]) + 1;
    putSite(frames + kOwnFrames, count);
  }
  end(number == SIGTERM ? Ending::kInterrupted : Ending::kFailed, strsignal(number));
}

void catchSignals() {
  static char ownStack[1 << 17];
  stack_t stack = {};
  stack.ss_sp = ownStack;
  stack.ss_size = sizeof ownStack;
  sigaltstack(&stack, nullptr);
  // The first backtrace loads a library, which is not safe in a handler.
  void *frame = nullptr;
  backtrace(&frame, 1);
  struct sigaction action = {};
  action.sa_handler = onSignal;
  action.sa_flags = SA_ONSTACK | SA_RESETHAND;
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGTERM})
    sigaction(number, &action, nullptr);
}

// The link takes over standard input and output. What the program prints goes to standard error.
__attribute__((constructor(101))) void connect() {
  if (toHost >= 0) return;
  toHost = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  fromHost = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  dup2(openat(AT_FDCWD, "/dev/null", O_RDONLY), STDIN_FILENO);
  setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  setStackTop(environ);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  catchSignals();
  atexit(flush);
  boot();
}

}  // namespace

void begin(char type) {
  connect();
  // A message of up to a chunk of data is never split by a flush.
  if (waitingCount > sizeof waiting / 2) flush();
  wholeCount = waitingCount;
  if (now() != toldMicros) {
    toldMicros = now();
    put('T');
    put(toldMicros);
  }
  put(type);
}

void put(const void *bytes, size_t count) {
  memcpy(waiting + waitingCount, bytes, count);
  waitingCount += count;
}

void commit() { wholeCount = waitingCount; }

void get(void *bytes, size_t count) {
  flush();
  for (size_t done = 0; done < count;) {
    const ssize_t got = read(fromHost, static_cast<char *>(bytes) + done, count - done);
    if (got == 0 || (got < 0 && errno != EINTR)) _exit(1);
    if (got > 0) done += static_cast<size_t>(got);
  }
}

void setStackTop(const void *top) { stackTop = top; }

// Follows the frame pointers, which is fast enough to do for every byte. Other processors lay them out in other ways.
void tellCallers() {
#if defined(__x86_64__) || defined(__i386__) || defined(__aarch64__)
  static auto *const sites = new std::unordered_map<uint64_t, uint32_t>;
  static uint64_t told = 0;
  void *frames[kMostFrames];
  int count = 0;
  uint64_t hash = 0;
  for (auto *frame = static_cast<void **>(__builtin_frame_address(0)); count < kMostFrames && frame + 2 <= stackTop;) {
    frames[count++] = frame[1];
    hash = (hash ^ reinterpret_cast<uintptr_t>(frame[1])) * 0x100000001B3;
    auto *const outer = static_cast<void **>(frame[0]);
    if (outer <= frame || reinterpret_cast<uintptr_t>(outer) % sizeof(void *) != 0) break;
    frame = outer;
  }
  if (hash == told) return;
  told = hash;
  const auto site = sites->emplace(hash, static_cast<uint32_t>(sites->size()));
  if (site.second) {
    putSite(frames, count);
  } else {
    begin('L');
    put(site.first->second);
  }
#endif
}

void restart() {
  fflush(stdout);
  dup2(toHost, STDOUT_FILENO);
  dup2(fromHost, STDIN_FILENO);
  execl("/proc/self/exe", "program", nullptr);
  end(Ending::kFailed, "it cannot be started again after its sleep");
}

void end(Ending ending, const char *why) {
  begin('E');
  put(ending);
  putText(why);
  flush();
  fflush(stdout);
  _exit(0);
}

}  // namespace inklut
