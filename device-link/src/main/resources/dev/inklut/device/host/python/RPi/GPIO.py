"""The Raspberry Pi's `RPi.GPIO`. A pin keeps the number that the program gives it, in either numbering."""

from __future__ import annotations

from typing import Callable, Sequence

import inklut_host as host

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

_PULLS = {PUD_OFF: host.FLOATING, PUD_DOWN: host.PULLED_DOWN, PUD_UP: host.PULLED_UP}
_EDGES = {RISING: host.RISING, FALLING: host.FALLING, BOTH: host.RISING | host.FALLING}
_numbering: int | None = None


def _each(given: int | Sequence[int]) -> Sequence[int]:
    return given if isinstance(given, (list, tuple)) else [int(given)]  # type: ignore[arg-type]


def setmode(mode: int) -> None:
    global _numbering
    _numbering = mode


def getmode() -> int | None:
    return _numbering


def setwarnings(_shown: bool) -> None:
    pass


def cleanup(channel: int | Sequence[int] = ()) -> None:
    pass


def setup(channel: int | Sequence[int], direction: int, pull_up_down: int = PUD_OFF, initial: int = -1) -> None:
    for pin in _each(channel):
        host.pin_mode(pin, host.OUTPUT if direction == OUT else _PULLS[pull_up_down])
        if direction == OUT and initial >= 0:
            host.pin_write(pin, initial)


def output(channel: int | Sequence[int], value: int | Sequence[int]) -> None:
    values = _each(value)
    for index, pin in enumerate(_each(channel)):
        host.pin_write(pin, values[index % len(values)])


def input(channel: int) -> int:
    return host.pin_read(channel)


def wait_for_edge(channel: int, edge: int, bouncetime: int = 0, timeout: int | None = None) -> int | None:
    seconds = None if timeout is None else timeout / 1000
    after = not input(channel) if edge == BOTH else edge == RISING
    return channel if host.await_level(channel, not after, seconds) and host.await_level(channel, after, seconds) else None


def add_event_detect(channel: int, edge: int, callback: Callable[[int], object] | None = None, bouncetime: int = 0) -> None:
    host.pin_watch(channel, _EDGES[edge], lambda: callback and callback(channel))


def remove_event_detect(channel: int) -> None:
    host.pin_watch(channel, 0, None)
