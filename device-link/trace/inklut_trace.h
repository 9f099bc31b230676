/* Prints what an e-paper driver sends, as a trace for `inklut replay`. C99 or C++; nothing is allocated.
 *
 * Include it in the one file that has the driver's send functions, and call:
 *
 *   inklut_trace_command(code);        where DC is low
 *   inklut_trace_data(bytes, count);   where DC is high, or inklut_trace_byte(value)
 *   inklut_trace_reset();              after pulsing RST
 *   inklut_trace_wait();               after waiting for BUSY, or inklut_trace_busy(ms) if you time it
 *   inklut_trace_pause(ms);            in the driver's delay
 *   inklut_trace_end();                after the last command, to end its line
 *
 * It prints to standard output. To print elsewhere, first define INKLUT_TRACE_WRITE(text), as Serial.print(text).
 */
#ifndef INKLUT_TRACE_H
#define INKLUT_TRACE_H

#include <stddef.h>
#include <stdint.h>

#ifndef INKLUT_TRACE_WRITE
#include <stdio.h>
#define INKLUT_TRACE_WRITE(text) fputs(text, stdout)
#endif

static int inklut_trace_in_line;

static inline void inklut_trace_end(void) {
  if (inklut_trace_in_line) INKLUT_TRACE_WRITE("\n");
  inklut_trace_in_line = 0;
}

/* The mark tells these lines from the rest of a log. */
static inline void inklut_trace_line(const char* start) {
  inklut_trace_end();
  INKLUT_TRACE_WRITE("epd|");
  INKLUT_TRACE_WRITE(start);
  inklut_trace_in_line = 1;
}

static inline void inklut_trace_byte(uint8_t value) {
  const char text[] = {' ', "0123456789ABCDEF"[value >> 4], "0123456789ABCDEF"[value & 15], 0};
  if (inklut_trace_in_line) INKLUT_TRACE_WRITE(text);
}

static inline void inklut_trace_data(const uint8_t* bytes, size_t count) {
  for (size_t index = 0; index < count; index++) inklut_trace_byte(bytes[index]);
}

static inline void inklut_trace_command(uint8_t code) {
  inklut_trace_line("");
  inklut_trace_byte(code);
}

static inline void inklut_trace_timed(const char* event, uint32_t ms) {
  char digits[11] = {0};
  char* first = digits + 10;
  do {
    *--first = "0123456789"[ms % 10];
    ms /= 10;
  } while (ms > 0);
  inklut_trace_line(event);
  INKLUT_TRACE_WRITE(first);
  INKLUT_TRACE_WRITE(" ms");
  inklut_trace_end();
}

static inline void inklut_trace_busy(uint32_t ms) { inklut_trace_timed(" # busy ", ms); }

static inline void inklut_trace_pause(uint32_t ms) { inklut_trace_timed(" # pause ", ms); }

static inline void inklut_trace_reset(void) {
  inklut_trace_line(" # reset");
  inklut_trace_end();
}

static inline void inklut_trace_wait(void) {
  inklut_trace_line(" # wait");
  inklut_trace_end();
}

#endif
