"""CircuitPython's `alarm`. A time alarm wakes the program, and no pin ever does."""

from __future__ import annotations

import time as clock
from types import SimpleNamespace
from typing import NoReturn

import inklut_host as host

_SLEEP_MEMORY_BYTES = 4096


class _TimeAlarm:
    def __init__(self, *, monotonic_time: float | None = None, epoch_time: float | None = None) -> None:
        self.monotonic_time = monotonic_time if epoch_time is None else epoch_time - clock.time() + clock.monotonic()


class _PinAlarm:
    def __init__(self, pin: object = None, value: bool = False, **_options: object) -> None:
        self.pin = pin
        self.value = value


time = SimpleNamespace(TimeAlarm=_TimeAlarm)
pin = SimpleNamespace(PinAlarm=_PinAlarm)
wake_alarm = _TimeAlarm(monotonic_time=0) if host.woken else None
sleep_memory = host.rtc_memory
sleep_memory.extend(bytes(_SLEEP_MEMORY_BYTES - len(sleep_memory)))


def _micros_until(alarms: tuple[object, ...]) -> float:
    """0 if none of them is a time."""
    times = [each.monotonic_time or 0 for each in alarms if isinstance(each, _TimeAlarm)]
    return max(1, 1e6 * (min(times) - clock.monotonic())) if times else 0


def light_sleep_until_alarms(*alarms: object) -> object:
    if _micros_until(alarms) == 0:
        host.end(host.BY_ITSELF, "sleeps until a pin changes")
    host.sleep(_micros_until(alarms))
    return next(each for each in alarms if isinstance(each, _TimeAlarm))


def exit_and_deep_sleep_until_alarms(*alarms: object, **_options: object) -> NoReturn:
    host.deep_sleep(_micros_until(alarms))
