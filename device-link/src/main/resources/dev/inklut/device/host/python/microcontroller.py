"""CircuitPython's `microcontroller`."""

from __future__ import annotations

import inklut_host as host


class Pin:
    def __init__(self, name: object) -> None:
        self.id = host.pin_number(name)


def delay_us(delay: int) -> None:
    host.sleep(delay)
