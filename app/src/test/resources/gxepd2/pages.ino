// Draws as GxEPD2's display class does: a full page, partial refreshes with hibernation between them, and a gray
// picture.
#include "InklutPanel.h"
#include "SmallPanel.h"

InklutPanel<SmallPanel> panel(5, 17, 16, 4);
uint8_t page[SmallPanel::WIDTH / 8 * SmallPanel::HEIGHT];

void blacken(int16_t x) {
  memset(page, 0x00, sizeof page);
  panel.writeImage(page, x, 8, 8, 8);
  panel.refresh(x, 8, 8, 8);
  panel.writeImageAgain(page, x, 8, 8, 8);
}

void setup() {
  panel.init();
  memset(page, 0xFF, sizeof page);
  panel.writeImageToPrevious(page, 0, 0, SmallPanel::WIDTH, SmallPanel::HEIGHT);
  panel.writeImage(page, 0, 0, SmallPanel::WIDTH, SmallPanel::HEIGHT);
  panel.refresh(false);
  blacken(0);
  panel.hibernate();
  blacken(16);
#ifdef GRAY
  panel.drawGray([](int x, int) { return x / 16 * 85; });
#endif
  panel.hibernate();
}

void loop() {}
