"""Pimoroni's `gpiodevice`, which finds the board's chip for `gpiod`."""

from __future__ import annotations

from gpiod import Chip

friendly_errors = False


def find_chip_by_platform(*_names: object, **_options: object) -> Chip:
    return Chip()


find_chip_by_label = find_chip_by_pins = find_chip_by_platform


def check_pins_available(*_request: object, **_options: object) -> bool:
    return True
