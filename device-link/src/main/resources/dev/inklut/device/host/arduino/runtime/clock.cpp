// Virtual time, and the tasks that share it.
#include <inklut_host.h>
#include <time.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "link.h"

namespace {

constexpr uint64_t kNever = UINT64_MAX;

// A loop that waits takes this share of its time so far for each turn. So it ends soon, and at most this much late.
constexpr uint64_t kTurnsPerWait = 200;

struct Task {
  uint64_t wakeAt = 0;
  // Each task has its own, so that one that wakes often does not keep another's idle loop in small turns.
  uint64_t waitingSince = 0;
};

uint64_t clockMicros = 0, bootMicros = 0, horizon = 0;
Task mainTask;
Task *running = &mainTask;

// Never destroyed, since tasks may still be waiting when the program exits.
struct Scheduler {
  std::list<Task *> tasks{&mainTask};
  std::mutex lock;
  std::condition_variable turn;
};

Scheduler &scheduler() {
  static auto *const only = new Scheduler;
  return *only;
}

void awaitTurn(const Task *task) {
  std::unique_lock<std::mutex> held(scheduler().lock);
  scheduler().turn.wait(held, [task] { return running == task; });
}

// Hands over to the task that wakes first. Of two at one time, that is the one that has waited longer.
void suspendUntil(uint64_t micros) {
  Task *const self = running;
  self->wakeAt = micros;
  std::list<Task *> &tasks = scheduler().tasks;
  if (tasks.size() > 1) {
    tasks.remove(self);
    tasks.push_back(self);
  }
  Task *const next = *std::min_element(tasks.begin(), tasks.end(),
                                       [](const Task *one, const Task *other) { return one->wakeAt < other->wakeAt; });
  if (next->wakeAt == kNever) inklut_end("has no task left");
  for (uint64_t edge = inklut::serveInterrupts(); clockMicros < next->wakeAt; edge = inklut::serveInterrupts()) {
    inklut::advanceTo(std::min(std::max(edge, clockMicros + 1), next->wakeAt));
  }
  if (next == self) return;
  {
    const std::lock_guard<std::mutex> held(scheduler().lock);
    running = next;
  }
  scheduler().turn.notify_all();
  awaitTurn(self);
}

uint64_t afterOneTurn() { return clockMicros + 1 + (clockMicros - running->waitingSince) / kTurnsPerWait; }

}  // namespace

uint64_t inklut::now() { return clockMicros; }

void inklut::bootAt(uint64_t micros) { clockMicros = bootMicros = mainTask.waitingSince = micros; }

void inklut::advanceTo(uint64_t micros) {
  clockMicros = micros;
  if (clockMicros < horizon) return;
  begin('H');
  horizon = get<uint64_t>();
  if (horizon == 0) end(Ending::kInterrupted, "");
}

void inklut::heardNews() { running->waitingSince = clockMicros; }

uint64_t inklut_micros() {
  inklut::advanceTo(afterOneTurn());
  return clockMicros - bootMicros;
}

void inklut_sleep(uint64_t micros) {
  suspendUntil(micros == 0 ? afterOneTurn() : clockMicros + micros);
  if (micros > 0) inklut::heardNews();
}

void inklut_yield() { inklut_sleep(0); }

void *inklut_task_start(void (*body)(void *), void *argument) {
  auto *const task = new Task{clockMicros, clockMicros};
  scheduler().tasks.push_back(task);
  std::thread([=] {
    inklut::setStackTop(static_cast<void **>(__builtin_frame_address(0)) + 2);
    awaitTurn(task);
    body(argument);
    suspendUntil(kNever);
  }).detach();
  return task;
}

void *inklut_task_current() { return running; }

void inklut_task_stop(void *task) {
  if (task == nullptr || task == running) {
    suspendUntil(kNever);
  } else {
    static_cast<Task *>(task)->wakeAt = kNever;
  }
}

void inklut_end(const char *why) { inklut::end(inklut::Ending::kByItself, why); }

// The C library's ways to wait cost no real time either.
extern "C" int usleep(useconds_t micros) {
  inklut_sleep(micros);
  return 0;
}

extern "C" unsigned sleep(unsigned seconds) {
  inklut_sleep(1000000ULL * seconds);
  return 0;
}

extern "C" int nanosleep(const timespec *wanted, timespec *) {
  inklut_sleep(1000000ULL * wanted->tv_sec + wanted->tv_nsec / 1000);
  return 0;
}
