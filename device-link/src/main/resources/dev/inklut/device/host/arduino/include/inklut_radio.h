// Firmware on a battery switches the radio off before it draws. That is all of Wi-Fi that a run has.
#pragma once

enum { WIFI_OFF };

inline struct {
  bool mode(int) { return true; }
  bool disconnect(bool = false, bool = false) { return true; }
  bool forceSleepBegin() { return true; }
} WiFi;
