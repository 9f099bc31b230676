// ESP-IDF's settings of pins, and their interrupts.
#include <inklut_esp32.h>

namespace {

constexpr int kPins = 64;

struct Interrupt {
  gpio_int_type_t type;
  bool disabled;
  void (*handler)(void *);
  void *argument;
};

Interrupt interrupts[kPins];

// An interrupt on a level is taken for one on the edge that leads to it.
int edgesOf(gpio_int_type_t type) {
  static const int edges[] = {
      0, INKLUT_RISING, INKLUT_FALLING, INKLUT_RISING | INKLUT_FALLING, INKLUT_FALLING, INKLUT_RISING};
  return edges[type];
}

template <class Change>
esp_err_t change(gpio_num_t pin, Change how) {
  if (pin < 0 || pin >= kPins) return ESP_ERR_INVALID_ARG;
  Interrupt &set = interrupts[pin];
  const bool hadHandler = set.handler != nullptr;
  how(set);
  if (hadHandler || set.handler != nullptr)
    inklut_pin_watch(pin, set.disabled ? 0 : edgesOf(set.type), set.handler, set.argument);
  return ESP_OK;
}

}  // namespace

esp_err_t gpio_config(const gpio_config_t *config) {
  const int pull = config->pull_up_en ? INKLUT_PULLED_UP : config->pull_down_en ? INKLUT_PULLED_DOWN : INKLUT_FLOATING;
  for (int pin = 0; pin < kPins; pin++) {
    if ((config->pin_bit_mask >> pin & 1) == 0) continue;
    inklut_pin_mode(pin, config->mode >= GPIO_MODE_OUTPUT ? INKLUT_OUTPUT : pull);
    gpio_set_intr_type(pin, config->intr_type);
  }
  return ESP_OK;
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type) {
  if (type > GPIO_INTR_HIGH_LEVEL) return ESP_ERR_INVALID_ARG;
  return change(pin, [type](Interrupt &set) { set.type = type; });
}

esp_err_t gpio_isr_handler_add(gpio_num_t pin, void (*handler)(void *), void *argument) {
  return change(pin, [=](Interrupt &set) { set = {set.type, false, handler, argument}; });
}

esp_err_t gpio_isr_handler_remove(gpio_num_t pin) { return gpio_isr_handler_add(pin, nullptr, nullptr); }

esp_err_t gpio_intr_enable(gpio_num_t pin) {
  return change(pin, [](Interrupt &set) { set.disabled = false; });
}

esp_err_t gpio_intr_disable(gpio_num_t pin) {
  return change(pin, [](Interrupt &set) { set.disabled = true; });
}
