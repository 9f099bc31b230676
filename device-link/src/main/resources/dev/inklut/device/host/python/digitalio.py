"""CircuitPython's `digitalio`."""

from __future__ import annotations

import enum

import inklut_host as host
from microcontroller import Pin

Direction = enum.Enum("Direction", "INPUT OUTPUT")
Pull = enum.Enum("Pull", "UP DOWN")
DriveMode = enum.Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")

_PULLS = {None: host.FLOATING, Pull.UP: host.PULLED_UP, Pull.DOWN: host.PULLED_DOWN}


class DigitalInOut:
    def __init__(self, pin: Pin) -> None:
        self._number = pin.id
        self.drive_mode = DriveMode.PUSH_PULL
        self.switch_to_input()

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._direction = Direction.INPUT
        self._pull = pull
        host.pin_mode(self._number, _PULLS[pull])

    def switch_to_output(self, value: bool = False, drive_mode: DriveMode = DriveMode.PUSH_PULL) -> None:
        self._direction = Direction.OUTPUT
        self.drive_mode = drive_mode
        host.pin_mode(self._number, host.OUTPUT)
        host.pin_write(self._number, value)

    @property
    def direction(self) -> Direction:
        return self._direction

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction == Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def pull(self) -> Pull | None:
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self.switch_to_input(pull)

    @property
    def value(self) -> bool:
        return bool(host.pin_read(self._number))

    @value.setter
    def value(self, value: bool) -> None:
        host.pin_write(self._number, value)

    def deinit(self) -> None:
        pass

    def __enter__(self) -> DigitalInOut:
        return self

    def __exit__(self, *_failure: object) -> None:
        pass
