// The output registers of an Uno and of an ESP32, through which drivers set pins quickly. Each write reaches the pins
// at once.
#pragma once

#include "inklut_host.h"

#ifdef __cplusplus
namespace inklut {

// The levels or the directions of some pins, a bit each.
template <int kFirst, int kCount, bool kDirections = false>
class PortRegister {
 public:
  uint32_t operator=(uint32_t bits) const {
    for (int place = 0; place < kCount; place++) {
      const bool set = (bits >> place & 1) != 0;
      if (set == ((*this >> place & 1) != 0)) continue;
      kDirections ? inklut_pin_mode(kFirst + place, set ? INKLUT_OUTPUT : INKLUT_FLOATING)
                  : inklut_pin_write(kFirst + place, set);
    }
    directions_ = bits;
    return bits;
  }
  uint32_t operator|=(uint32_t bits) const { return *this = *this | bits; }
  uint32_t operator&=(uint32_t bits) const { return *this = *this & bits; }
  uint32_t operator^=(uint32_t bits) const { return *this = *this ^ bits; }
  operator uint32_t() const {
    return kDirections ? directions_ : (*inklut_port(kFirst / 32) >> kFirst % 32) & (UINT32_MAX >> (32 - kCount));
  }

 private:
  static inline uint32_t directions_ = 0;
};

// Only the pins that the program asks about are read, since a pin that is read may be taken for BUSY.
template <int kFirst>
struct InputRegister {
  uint32_t operator&(uint32_t mask) const {
    uint32_t bits = 0;
    for (uint32_t left = mask; left != 0; left &= left - 1) {
      if (inklut_pin_read(kFirst + __builtin_ctz(left))) bits |= left & -left;
    }
    return bits;
  }
  uint32_t operator>>(int place) const { return inklut_pin_read(kFirst + place); }
};

// Each bit that is written sets its pin to one level.
template <int kFirst, bool kHigh>
struct LevelRegister {
  void operator=(uint32_t mask) const {
    for (; mask != 0; mask &= mask - 1) inklut_pin_write(kFirst + __builtin_ctz(mask), kHigh);
  }
};

}  // namespace inklut

#ifdef ESP32
inline constexpr struct {
  inklut::PortRegister<0, 32> out;
  inklut::LevelRegister<0, true> out_w1ts;
  inklut::LevelRegister<0, false> out_w1tc;
  struct {
    inklut::LevelRegister<32, true> val;
  } out1_w1ts;
  struct {
    inklut::LevelRegister<32, false> val;
  } out1_w1tc;
  inklut::InputRegister<0> in;
} GPIO = {};
#elif defined(ARDUINO_AVR_UNO)
inline constexpr inklut::PortRegister<0, 8> PORTD;
inline constexpr inklut::PortRegister<8, 6> PORTB;
inline constexpr inklut::PortRegister<110, 6> PORTC;
inline constexpr inklut::PortRegister<0, 8, true> DDRD;
inline constexpr inklut::PortRegister<8, 6, true> DDRB;
inline constexpr inklut::PortRegister<110, 6, true> DDRC;
inline constexpr inklut::InputRegister<0> PIND;
inline constexpr inklut::InputRegister<8> PINB;
inline constexpr inklut::InputRegister<110> PINC;
enum { PB0, PB1, PB2, PB3, PB4, PB5 };
enum { PC0, PC1, PC2, PC3, PC4, PC5 };
enum { PD0, PD1, PD2, PD3, PD4, PD5, PD6, PD7 };
#endif
#endif
