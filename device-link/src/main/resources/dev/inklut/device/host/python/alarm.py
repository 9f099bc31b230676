"""CircuitPython's `alarm`, as far as deep sleep."""

from __future__ import annotations

from types import SimpleNamespace
from typing import NoReturn

import inklut_host as host

wake_alarm = None
sleep_memory = bytearray(4096)
time = SimpleNamespace(TimeAlarm=SimpleNamespace)
pin = SimpleNamespace(PinAlarm=lambda *_settings, **options: SimpleNamespace(**options))


def exit_and_deep_sleep_until_alarms(*_alarms: object, **_options: object) -> NoReturn:
    host.end(host.BY_ITSELF, "entered deep sleep")
