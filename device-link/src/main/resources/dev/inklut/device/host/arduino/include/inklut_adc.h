/* The ESP32's ADC, with which a display's firmware reads its battery. Nothing is wired to it, so it reads half of its
 * range. */
#pragma once

#include "inklut_esp32.h"

typedef enum { ADC_0db, ADC_2_5db, ADC_6db, ADC_11db } adc_attenuation_t;
typedef enum { ADC_ATTEN_DB_0, ADC_ATTEN_DB_2_5, ADC_ATTEN_DB_6, ADC_ATTEN_DB_11, ADC_ATTEN_DB_12 = 3 } adc_atten_t;
typedef enum { ADC_WIDTH_BIT_9, ADC_WIDTH_BIT_10, ADC_WIDTH_BIT_11, ADC_WIDTH_BIT_12 } adc_bits_width_t;
typedef enum { ADC_UNIT_1, ADC_UNIT_2 } adc_unit_t;
typedef enum {
  ADC1_CHANNEL_0,
  ADC1_CHANNEL_1,
  ADC1_CHANNEL_2,
  ADC1_CHANNEL_3,
  ADC1_CHANNEL_4,
  ADC1_CHANNEL_5,
  ADC1_CHANNEL_6,
  ADC1_CHANNEL_7
} adc1_channel_t;
typedef enum { ESP_ADC_CAL_VAL_EFUSE_VREF, ESP_ADC_CAL_VAL_EFUSE_TP, ESP_ADC_CAL_VAL_DEFAULT_VREF } esp_adc_cal_value_t;
typedef struct {
  uint32_t coeff_a, coeff_b, vref;
} esp_adc_cal_characteristics_t;

#define analogSetAttenuation(attenuation) ((void)0)
#define analogSetPinAttenuation(pin, attenuation) ((void)0)
#define adcAttachPin(pin) inklut_ok()
#define adc_power_on() ((void)0)
#define adc_power_off() ((void)0)
#define adc_power_acquire() ((void)0)
#define adc_power_release() ((void)0)
#define adc1_config_width(width) inklut_ok()
#define adc1_config_channel_atten(channel, attenuation) inklut_ok()
#define adc1_get_raw(channel) 2048
#define esp_adc_cal_characterize(unit, attenuation, width, reference, found) \
  ((found)->vref = (reference), ESP_ADC_CAL_VAL_DEFAULT_VREF)
#define esp_adc_cal_raw_to_voltage(raw, found) ((uint32_t)(raw)*3300 / 4096)
