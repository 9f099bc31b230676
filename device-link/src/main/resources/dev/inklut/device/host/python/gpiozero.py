"""The digital pins of the Raspberry Pi's `gpiozero`."""

from __future__ import annotations

from typing import Any, Callable

import inklut_host as host


class GPIODevice:
    def __init__(self, pin: Any, active_high: bool) -> None:
        self._number = host.pin_number(pin)
        self.active_high = active_high
        self.closed = False

    @property
    def is_active(self) -> bool:
        return host.pin_read(self._number) == self.active_high

    def close(self) -> None:
        self.closed = True

    def __enter__(self) -> GPIODevice:
        return self

    def __exit__(self, *_failure: object) -> None:
        self.close()


class OutputDevice(GPIODevice):
    def __init__(self, pin: Any, *, active_high: bool = True, initial_value: bool | None = False, **_: Any) -> None:
        super().__init__(pin, active_high)
        host.pin_mode(self._number, host.OUTPUT)
        if initial_value is not None:
            self.value = initial_value

    @property
    def value(self) -> int:
        return int(self.is_active)

    @value.setter
    def value(self, active: int) -> None:
        host.pin_write(self._number, bool(active) == self.active_high)

    def on(self) -> None:
        host.pin_write(self._number, self.active_high)

    def off(self) -> None:
        host.pin_write(self._number, not self.active_high)

    def toggle(self) -> None:
        self.value = not self.value

    is_lit = GPIODevice.is_active


class InputDevice(GPIODevice):
    """No button is ever pressed, so the functions for that are kept and never called."""

    when_pressed: Callable[[], object] | None = None

    def __init__(self, pin: Any, pull_up: bool | None = False, active_state: bool | None = None, **_: Any) -> None:
        super().__init__(pin, bool(active_state) if pull_up is None else not pull_up)
        pulls = {None: host.FLOATING, True: host.PULLED_UP, False: host.PULLED_DOWN}
        host.pin_mode(self._number, pulls[pull_up])

    @property
    def value(self) -> int:
        return int(self.is_active)

    def wait_for_active(self, timeout: float | None = None) -> bool:
        return host.await_level(self._number, self.active_high, timeout)

    def wait_for_inactive(self, timeout: float | None = None) -> bool:
        return host.await_level(self._number, not self.active_high, timeout)


class Button(InputDevice):
    def __init__(self, pin: Any, pull_up: bool | None = True, **options: Any) -> None:
        super().__init__(pin, pull_up, **options)

    is_pressed = GPIODevice.is_active
    wait_for_press = InputDevice.wait_for_active
    wait_for_release = InputDevice.wait_for_inactive


LED = DigitalOutputDevice = OutputDevice
DigitalInputDevice = InputDevice
