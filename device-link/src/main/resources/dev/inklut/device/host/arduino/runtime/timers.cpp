// Timers, and FreeRTOS's own timers and event groups.
#include <inklut_freertos.h>

struct InklutTimer {
  void (*callback)(void *);
  void *argument;
  uint64_t micros = 0;
  bool repeats = false;
  // Counts the starts and the stops. A task that was started under an earlier count has nothing more to do.
  unsigned generation = 0;
};

struct InklutRtosTimer {
  InklutTimer timer;
  TimerCallbackFunction_t callback;
  void *id;
};

namespace {

struct Wait {
  InklutTimer *timer;
  unsigned generation;
};

void runTimer(void *started) {
  const Wait wait = *static_cast<Wait *>(started);
  delete static_cast<Wait *>(started);
  do {
    inklut_sleep(wait.timer->micros);
    if (wait.timer->generation != wait.generation) return;
    wait.timer->callback(wait.timer->argument);
  } while (wait.timer->repeats);
}

}  // namespace

InklutTimer *inklut_timer_new(void (*callback)(void *), void *argument) { return new InklutTimer{callback, argument}; }

void inklut_timer_start(InklutTimer *timer, uint64_t micros, int repeats) {
  timer->micros = micros;
  timer->repeats = repeats != 0;
  inklut_task_start(runTimer, new Wait{timer, ++timer->generation});
}

void inklut_timer_stop(InklutTimer *timer) { timer->generation++; }

TimerHandle_t xTimerCreate(const char *, TickType_t ticks, UBaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback) {
  const auto call = [](void *own) { static_cast<TimerHandle_t>(own)->callback(static_cast<TimerHandle_t>(own)); };
  auto *const made = new InklutRtosTimer{{call, nullptr, 1000ULL * ticks, repeats != 0}, callback, id};
  made->timer.argument = made;
  return made;
}

BaseType_t xTimerStart(TimerHandle_t timer, TickType_t) {
  inklut_timer_start(&timer->timer, timer->timer.micros, timer->timer.repeats);
  return pdPASS;
}

BaseType_t xTimerStop(TimerHandle_t timer, TickType_t) {
  inklut_timer_stop(&timer->timer);
  return pdPASS;
}

void *pvTimerGetTimerID(TimerHandle_t timer) { return timer->id; }

EventGroupHandle_t xEventGroupCreate() { return new EventBits_t{0}; }

EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t wanted, BaseType_t clears, BaseType_t all,
                                TickType_t ticks) {
  for (TickType_t waited = 0;; waited++) {
    const EventBits_t bits = *group;
    if (all ? (bits & wanted) == wanted : (bits & wanted) != 0) {
      if (clears) *group &= ~wanted;
      return bits;
    }
    if (ticks != portMAX_DELAY && waited >= ticks) return bits;
    vTaskDelay(1);
  }
}
