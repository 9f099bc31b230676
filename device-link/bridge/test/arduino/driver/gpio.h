// A stand-in for the one function of ESP-IDF's GPIO driver that the bridge uses.
#pragma once

enum gpio_num_t : int {};

int gpio_hold_dis(gpio_num_t pin);
