// The bridge inside a firmware that has its own use for the panel and for the serial port.
#include <InklutBridge.h>

// The pins of CS, DC, RST and BUSY, as your display driver has them.
static InklutBridge inklutBridge(Serial, SPI, 10, 9, 8, 7);

// Your driver's init, and a redraw.
static void startDisplay() { Serial.println("display {re}started ~"); }

void setup() {
  Serial.begin(115200);
  SPI.begin();
  startDisplay();
}

void loop() {
  if (inklutBridge.serve()) startDisplay();
  Serial.println("the firmware is at work");
  delay(100);
}
