/* What the stand-ins are built on: pins, an SPI bus and a virtual clock, behind which Inklut emulates the panel. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { INKLUT_FLOATING, INKLUT_PULLED_UP, INKLUT_PULLED_DOWN, INKLUT_OUTPUT };
enum { INKLUT_RISING = 1, INKLUT_FALLING = 2 };
enum { INKLUT_PINS = 256 };

void inklut_pin_mode(int pin, int mode);
void inklut_pin_write(int pin, int high);
int inklut_pin_read(int pin);
/* Has a function called at some edges of an input. A null one ends that. */
void inklut_pin_watch(int pin, int edges, void (*handler)(void *), void *argument);
/* The output register of 32 pins. What is stored there is noticed at the next call of any of these functions. */
volatile uint32_t *inklut_port(int port);

/* Sends bytes. Unless `received` is null, it gets the chip's answer. */
void inklut_spi(const uint8_t *sent, uint8_t *received, size_t count);

/* The clock. Each look at it takes a little time, so that a loop which only watches it comes to an end. */
uint64_t inklut_micros(void);
/* Lets time pass, and other tasks run. */
void inklut_sleep(uint64_t micros);
/* Lets a little time pass, as one turn of a loop that waits does. */
void inklut_yield(void);

/* Starts a task, and returns its handle. Only one runs at a time, until it sleeps. */
void *inklut_task_start(void (*body)(void *), void *argument);
void *inklut_task_current(void);
void inklut_task_stop(void *task);

/* A timer, which calls a function in a task of its own. Starting it again cancels what it was waiting for. */
struct InklutTimer *inklut_timer_new(void (*callback)(void *), void *argument);
void inklut_timer_start(struct InklutTimer *timer, uint64_t micros, int repeats);
void inklut_timer_stop(struct InklutTimer *timer);

/* Sleeps for a time, and starts the program again with its RTC memory. Without a time, nothing wakes it. */
__attribute__((noreturn)) void inklut_deep_sleep(uint64_t micros);
/* How often it has been woken so. */
uint32_t inklut_wakes(void);
/* A variable that outlasts deep sleep. */
#define INKLUT_RTC_MEMORY __attribute__((section("inklut_rtc")))

/* Ends the run, as a restart does. `why` follows "the program". */
__attribute__((noreturn)) void inklut_end(const char *why);

#ifdef __cplusplus
}
#endif
