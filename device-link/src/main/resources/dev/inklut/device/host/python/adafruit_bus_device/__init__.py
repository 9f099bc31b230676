"""The package of `adafruit_bus_device`, which CircuitPython has built in."""
