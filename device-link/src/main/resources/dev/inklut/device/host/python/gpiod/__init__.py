"""The Raspberry Pi's `gpiod`, as in libgpiod 2. A line's offset is its pin's number."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import timedelta
from enum import Enum
from functools import partial
from typing import Any, Mapping

import inklut_host as host

from .line import Bias, Direction, Drive, Edge, Value

_PULLS = {Bias.PULL_UP: host.PULLED_UP, Bias.PULL_DOWN: host.PULLED_DOWN}
_EDGES = {Edge.RISING: host.RISING, Edge.FALLING: host.FALLING, Edge.BOTH: host.RISING | host.FALLING}


@dataclass
class LineSettings:
    direction: Direction = Direction.AS_IS
    edge_detection: Edge = Edge.NONE
    bias: Bias = Bias.AS_IS
    drive: Drive = Drive.PUSH_PULL
    active_low: bool = False
    debounce_period: timedelta = timedelta()
    event_clock: object = None
    output_value: Value = Value.INACTIVE


@dataclass
class EdgeEvent:
    class Type(Enum):
        RISING_EDGE = 1
        FALLING_EDGE = 2

    event_type: Type
    line_offset: int


class _Closable:
    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_failure: object) -> None:
        pass

    close = release = __exit__


class LineRequest(_Closable):
    def __init__(self, config: Mapping[Any, LineSettings | None]) -> None:
        self._settings: dict[int, LineSettings] = {}
        self._events: list[EdgeEvent] = []
        self.reconfigure_lines(config)

    def reconfigure_lines(self, config: Mapping[Any, LineSettings | None]) -> None:
        for lines, given in config.items():
            for pin in map(host.pin_number, lines if isinstance(lines, tuple) else (lines,)):
                settings = self._settings[pin] = given or LineSettings()
                if settings.direction is Direction.OUTPUT:
                    self.set_value(pin, settings.output_value)
                host.pin_mode(pin, host.OUTPUT if settings.direction is Direction.OUTPUT else _PULLS.get(settings.bias, host.FLOATING))
                if settings.edge_detection in _EDGES:
                    host.pin_watch(pin, _EDGES[settings.edge_detection], partial(self._saw_edge, pin))

    def _saw_edge(self, pin: int) -> None:
        rose = host.pin_seen_high(pin) != self._settings[pin].active_low
        self._events.append(EdgeEvent(EdgeEvent.Type.RISING_EDGE if rose else EdgeEvent.Type.FALLING_EDGE, pin))

    def set_value(self, line: object, value: Value) -> None:
        pin = host.pin_number(line)
        host.pin_write(pin, bool(value) != self._settings[pin].active_low)

    def set_values(self, values: Mapping[object, Value]) -> None:
        for line, value in values.items():
            self.set_value(line, value)

    def get_value(self, line: object) -> Value:
        pin = host.pin_number(line)
        return Value(host.pin_read(pin) ^ self._settings[pin].active_low)

    def wait_edge_events(self, timeout: timedelta | float | None = None) -> bool:
        seconds = timeout.total_seconds() if isinstance(timeout, timedelta) else timeout
        until = None if seconds is None else host.micros() + 1e6 * seconds
        while not self._events and (until is None or host.micros() < until):
            for pin, settings in self._settings.items():
                if settings.edge_detection in _EDGES:
                    host.pin_read(pin)
            host.sleep(0)
        return bool(self._events)

    def read_edge_events(self, _most: int | None = None) -> list[EdgeEvent]:
        self.wait_edge_events()
        events, self._events = self._events, []
        return events


class Chip(_Closable):
    def __init__(self, path: str = "/dev/gpiochip0") -> None:
        self.path = path

    def line_offset_from_id(self, id: object) -> int:
        return host.pin_number(id)

    def request_lines(self, config: Mapping[Any, LineSettings | None], **_options: object) -> LineRequest:
        return LineRequest(config)


def request_lines(path: str, config: Mapping[Any, LineSettings | None], **_options: object) -> LineRequest:
    return Chip(path).request_lines(config)


def is_gpiochip_device(path: str) -> bool:
    return path.startswith("/dev/gpiochip")
