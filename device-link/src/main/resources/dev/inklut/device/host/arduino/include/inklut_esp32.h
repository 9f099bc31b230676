/* The calls of ESP-IDF that display drivers use: pins, sleep, memory, time and the log. */
#pragma once

#include <assert.h>
#include <inttypes.h>
#include <sdkconfig.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "inklut_host.h"

#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR
#define RTC_DATA_ATTR INKLUT_RTC_MEMORY
#define RTC_NOINIT_ATTR INKLUT_RTC_MEMORY
#define RTC_SLOW_ATTR INKLUT_RTC_MEMORY
#define RTC_FAST_ATTR INKLUT_RTC_MEMORY
#define RTC_RODATA_ATTR
#define RTC_IRAM_ATTR
#define EXT_RAM_ATTR
#define EXT_RAM_BSS_ATTR
#define ARDUINO_ISR_ATTR
#define ICACHE_RAM_ATTR

typedef int esp_err_t;
#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_INVALID_STATE 0x103
#define ESP_ERR_INVALID_SIZE 0x104
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_NOT_SUPPORTED 0x106
#define ESP_ERR_TIMEOUT 0x107
#define ESP_ERR_NOT_FINISHED 0x10C
#define ESP_ERR_NVS_NO_FREE_PAGES 0x110D
#define ESP_ERR_NVS_NEW_VERSION_FOUND 0x1110
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) (call)
#define INKLUT_UNLESS(holds, leave, ...) \
  do {                                   \
    if (!(holds)) {                      \
      INKLUT_LOG(__VA_ARGS__);           \
      leave;                             \
    }                                    \
  } while (0)
#define ESP_RETURN_ON_FALSE(holds, code, ...) INKLUT_UNLESS(holds, return code, __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(holds, code, label, ...) INKLUT_UNLESS(holds, ret = code; goto label, __VA_ARGS__)
#define ESP_RETURN_ON_ERROR(call, ...)                                    \
  do {                                                                    \
    const esp_err_t inklut_code = (call);                                 \
    ESP_RETURN_ON_FALSE(inklut_code == ESP_OK, inklut_code, __VA_ARGS__); \
  } while (0)
#define ESP_GOTO_ON_ERROR(call, label, ...)                                    \
  do {                                                                         \
    const esp_err_t inklut_code = (call);                                      \
    ESP_GOTO_ON_FALSE(inklut_code == ESP_OK, inklut_code, label, __VA_ARGS__); \
  } while (0)
#define ESP_ERROR_CHECK(call) ((call) == ESP_OK ? (void)0 : abort())
#define esp_err_to_name(code) ((code) == ESP_OK ? "ESP_OK" : "ESP_FAIL")

/* For the calls that only set up what no panel sees. */
static inline esp_err_t inklut_ok(void) { return ESP_OK; }

/* Only the message is printed, without its level, its time and its tag. */
#define INKLUT_LOG(tag, ...) (printf(__VA_ARGS__), printf("\n"))
#define ESP_LOGE INKLUT_LOG
#define ESP_LOGW INKLUT_LOG
#define ESP_LOGI INKLUT_LOG
#define ESP_LOGD(...) ((void)0)
#define ESP_LOGV(...) ((void)0)
#define log_e(...) INKLUT_LOG("error", __VA_ARGS__)
#define log_w(...) INKLUT_LOG("warning", __VA_ARGS__)
#define log_i(...) ((void)0)
#define log_d(...) ((void)0)
#define log_v(...) ((void)0)
#define esp_rom_printf printf
typedef enum {
  ESP_LOG_NONE,
  ESP_LOG_ERROR,
  ESP_LOG_WARN,
  ESP_LOG_INFO,
  ESP_LOG_DEBUG,
  ESP_LOG_VERBOSE
} esp_log_level_t;
#define esp_log_level_set(tag, level) ((void)0)
#define ESP_LOG_BUFFER_HEX(...) ((void)0)

/* The stand-ins follow ESP-IDF 5.1. */
#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_MINOR 1
#define ESP_IDF_VERSION_PATCH 0
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(ESP_IDF_VERSION_MAJOR, ESP_IDF_VERSION_MINOR, ESP_IDF_VERSION_PATCH)
#define esp_get_idf_version() "v5.1"
#define __containerof(member_at, type, member) ((type *)((char *)(member_at)-offsetof(type, member)))
#ifndef BIT
#define BIT(place) (1UL << (place))
#endif
#define BIT64(place) (1ULL << (place))
#define BIT0 0x01
#define BIT1 0x02
#define BIT2 0x04
#define BIT3 0x08
#define nvs_flash_init() inklut_ok()
#define nvs_flash_erase() inklut_ok()

#define INKLUT_FREE_HEAP (4U << 20)
#define MALLOC_CAP_DEFAULT 0
#define MALLOC_CAP_8BIT 1
#define MALLOC_CAP_32BIT 2
#define MALLOC_CAP_DMA 4
#define MALLOC_CAP_INTERNAL 8
#define MALLOC_CAP_SPIRAM 16
#define heap_caps_malloc(size, caps) malloc(size)
#define heap_caps_calloc(count, size, caps) calloc(count, size)
#define heap_caps_aligned_alloc(alignment, size, caps) aligned_alloc(alignment, size)
#define heap_caps_realloc(memory, size, caps) realloc(memory, size)
#define heap_caps_free free
#define esp_ptr_dma_capable(memory) true
#define heap_caps_get_free_size(caps) INKLUT_FREE_HEAP
#define heap_caps_get_largest_free_block(caps) INKLUT_FREE_HEAP
#define esp_get_free_heap_size() INKLUT_FREE_HEAP
#define ps_malloc malloc
#define ps_calloc calloc
#define psramFound() true
#define psramInit() true

#define esp_timer_get_time() ((int64_t)inklut_micros())
typedef struct InklutTimer *esp_timer_handle_t;
typedef enum { ESP_TIMER_TASK, ESP_TIMER_ISR } esp_timer_dispatch_t;
typedef struct {
  void (*callback)(void *);
  void *arg;
  esp_timer_dispatch_t dispatch_method;
  const char *name;
  bool skip_unhandled_events;
} esp_timer_create_args_t;
#define esp_timer_create(settings, timer) \
  (*(timer) = inklut_timer_new((settings)->callback, (settings)->arg), inklut_ok())
#define esp_timer_start_once(timer, us) (inklut_timer_start(timer, us, 0), inklut_ok())
#define esp_timer_start_periodic(timer, us) (inklut_timer_start(timer, us, 1), inklut_ok())
#define esp_timer_stop(timer) (inklut_timer_stop(timer), inklut_ok())
#define esp_timer_delete esp_timer_stop
#define esp_rom_delay_us(us) inklut_sleep(us)
#define ets_delay_us(us) inklut_sleep(us)
#define esp_random() ((uint32_t)rand())
#define esp_task_wdt_reset() inklut_ok()
#define btStop() inklut_ok()
#define setCpuFrequencyMhz(mhz) inklut_ok()

typedef enum {
  ESP_SLEEP_WAKEUP_UNDEFINED,
  ESP_SLEEP_WAKEUP_ALL,
  ESP_SLEEP_WAKEUP_EXT0,
  ESP_SLEEP_WAKEUP_EXT1,
  ESP_SLEEP_WAKEUP_TIMER,
  ESP_SLEEP_WAKEUP_TOUCHPAD,
  ESP_SLEEP_WAKEUP_ULP,
  ESP_SLEEP_WAKEUP_GPIO
} esp_sleep_wakeup_cause_t;

typedef esp_sleep_wakeup_cause_t esp_sleep_source_t;
typedef enum {
  ESP_RST_UNKNOWN,
  ESP_RST_POWERON,
  ESP_RST_EXT,
  ESP_RST_SW,
  ESP_RST_PANIC,
  ESP_RST_DEEPSLEEP = 8,
  ESP_RST_BROWNOUT
} esp_reset_reason_t;
#ifdef __cplusplus
extern "C" {
#endif
/* 0 while no timer is set. */
extern uint64_t inklut_wake_micros;
#ifdef __cplusplus
}
#endif
#define esp_sleep_get_wakeup_cause() (inklut_wakes() > 0 ? ESP_SLEEP_WAKEUP_TIMER : ESP_SLEEP_WAKEUP_UNDEFINED)
#define esp_reset_reason() (inklut_wakes() > 0 ? ESP_RST_DEEPSLEEP : ESP_RST_POWERON)
#define esp_sleep_enable_timer_wakeup(us) (inklut_wake_micros = (us), inklut_ok())
#define esp_sleep_pd_config(...) inklut_ok()
#define esp_sleep_get_ext1_wakeup_status() 0ULL
#define esp_sleep_enable_ext0_wakeup(...) inklut_ok()
#define esp_sleep_enable_ext1_wakeup(...) inklut_ok()
#define esp_sleep_enable_gpio_wakeup() inklut_ok()
static inline esp_err_t esp_sleep_disable_wakeup_source(esp_sleep_source_t source) {
  if (source == ESP_SLEEP_WAKEUP_TIMER || source == ESP_SLEEP_WAKEUP_ALL) inklut_wake_micros = 0;
  return ESP_OK;
}
#define esp_deep_sleep_enable_gpio_wakeup(...) inklut_ok()
#define esp_light_sleep_start() (inklut_sleep(inklut_wake_micros > 0 ? inklut_wake_micros : 1000), inklut_ok())
#define esp_deep_sleep_start() inklut_deep_sleep(inklut_wake_micros)
#define esp_deep_sleep(us) inklut_deep_sleep(us)
#define esp_restart() inklut_end("restarted the board")

typedef int gpio_num_t;
typedef enum { GPIO_MODE_DISABLE, GPIO_MODE_INPUT, GPIO_MODE_OUTPUT, GPIO_MODE_INPUT_OUTPUT } gpio_mode_t;
typedef enum { GPIO_PULLUP_DISABLE, GPIO_PULLUP_ENABLE } gpio_pullup_t;
typedef enum { GPIO_PULLDOWN_DISABLE, GPIO_PULLDOWN_ENABLE } gpio_pulldown_t;
typedef enum { GPIO_FLOATING, GPIO_PULLUP_ONLY, GPIO_PULLDOWN_ONLY } gpio_pull_mode_t;
typedef enum {
  GPIO_INTR_DISABLE,
  GPIO_INTR_POSEDGE,
  GPIO_INTR_NEGEDGE,
  GPIO_INTR_ANYEDGE,
  GPIO_INTR_LOW_LEVEL,
  GPIO_INTR_HIGH_LEVEL
} gpio_int_type_t;

typedef struct {
  uint64_t pin_bit_mask;
  gpio_mode_t mode;
  gpio_pullup_t pull_up_en;
  gpio_pulldown_t pull_down_en;
  gpio_int_type_t intr_type;
} gpio_config_t;

#include "inklut_gpio_numbers.h"

#define gpio_set_level(pin, level) (inklut_pin_write(pin, level), inklut_ok())
#define gpio_get_level(pin) inklut_pin_read(pin)
#define gpio_set_direction(pin, mode) \
  (inklut_pin_mode(pin, (mode) >= GPIO_MODE_OUTPUT ? INKLUT_OUTPUT : INKLUT_FLOATING), inklut_ok())
#define gpio_set_pull_mode(pin, pull) (inklut_pin_mode(pin, pull), inklut_ok())
#define gpio_reset_pin(pin) inklut_ok()
#define gpio_pad_select_gpio(pin) inklut_ok()
#define esp_rom_gpio_pad_select_gpio(pin) inklut_ok()
#define gpio_hold_en(pin) inklut_ok()
#define gpio_hold_dis(pin) inklut_ok()
#define gpio_deep_sleep_hold_en() inklut_ok()
#define gpio_deep_sleep_hold_dis() inklut_ok()
#define gpio_wakeup_enable(pin, level) inklut_ok()
#define gpio_wakeup_disable(pin) inklut_ok()

#define gpio_pullup_en(pin) gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY)
#define gpio_pulldown_en(pin) gpio_set_pull_mode(pin, GPIO_PULLDOWN_ONLY)
#define gpio_pullup_dis(pin) inklut_ok()
#define gpio_pulldown_dis(pin) inklut_ok()
#define gpio_install_isr_service(flags) inklut_ok()
#define gpio_uninstall_isr_service() ((void)0)
#define GPIO_IS_VALID_GPIO(pin) ((pin) >= 0)
#define GPIO_IS_VALID_OUTPUT_GPIO GPIO_IS_VALID_GPIO
#define ESP_INTR_FLAG_IRAM 0
#define ESP_INTR_FLAG_LEVEL1 0
#define ESP_INTR_FLAG_EDGE 0

#ifdef __cplusplus
extern "C" {
#endif
esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type);
esp_err_t gpio_isr_handler_add(gpio_num_t pin, void (*handler)(void *), void *argument);
esp_err_t gpio_isr_handler_remove(gpio_num_t pin);
esp_err_t gpio_intr_enable(gpio_num_t pin);
esp_err_t gpio_intr_disable(gpio_num_t pin);
#ifdef __cplusplus
}
#endif
