// Keeps a program from a real Raspberry Pi's pins, and lets one that asks find itself on such a board.
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <initializer_list>

#include "link.h"

#ifdef __linux__
namespace {

// On a Raspberry Pi these would lead to a real panel.
void refuseHardware(const char *path) {
  for (const char *device : {"/dev/spidev", "/dev/gpio", "/dev/mem", "/sys/class/gpio"}) {
    if (strncmp(path, device, strlen(device)) == 0) {
      inklut::tellCallers();
      inklut::end(inklut::Ending::kFailed, "it opens a real SPI or GPIO device, which a run never does");
    }
  }
}

}  // namespace

// These take the place of the C library's, under both of their names.
extern "C" int inklut_open(const char *path, int flags, ...) __asm__("open");
extern "C" int inklut_open64(const char *path, int flags, ...) __asm__("open64") __attribute__((alias("open")));
extern "C" FILE *inklut_fopen(const char *path, const char *mode) __asm__("fopen");
extern "C" FILE *inklut_fopen64(const char *path, const char *mode) __asm__("fopen64") __attribute__((alias("fopen")));

int inklut_open(const char *path, int flags, ...) {
  refuseHardware(path);
  va_list rest;
  va_start(rest, flags);
  const int file = openat(AT_FDCWD, path, flags, va_arg(rest, int));
  va_end(rest);
  return file;
}

FILE *inklut_fopen(const char *path, const char *mode) {
  static char system[] = "Raspbian GNU/Linux\n";
  refuseHardware(path);
  if (strcmp(path, "/etc/issue") == 0) return fmemopen(system, strlen(system), "r");
  return reinterpret_cast<FILE *(*)(const char *, const char *)>(dlsym(RTLD_NEXT, "fopen64"))(path, mode);
}
#endif
