"""CircuitPython's `board`. It has a pin of every name in capitals."""

from __future__ import annotations

import busio
from microcontroller import Pin

board_id = "inklut"


def SPI() -> busio.SPI:
    return busio.SPI()


def __getattr__(name: str) -> Pin:
    # A board with a DISPLAY drives it from its own firmware, which no stand-in has.
    if not name.isupper() or name == "DISPLAY":
        raise AttributeError(f"the stand-in for board has no {name}")
    return Pin(name)
