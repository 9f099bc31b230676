// The way into a program.
#include <inklut_host.h>

// A program has a main of its own, or the sketch's two functions, or ESP-IDF's one.
__attribute__((weak)) void setup();
__attribute__((weak)) void loop();
extern "C" __attribute__((weak)) void app_main();

__attribute__((weak)) int main() {
  if (app_main != nullptr) {
    app_main();
    inklut_task_stop(nullptr);
  }
  if (setup != nullptr) setup();
  while (loop != nullptr) {
    loop();
    inklut_yield();
  }
  inklut_task_stop(nullptr);
}
