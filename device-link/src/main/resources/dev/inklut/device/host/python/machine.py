"""MicroPython's `machine`. Every SPI bus leads to the panel, and nothing is on I2C or on an analog pin."""

from __future__ import annotations

import errno
import time
from typing import Any, Callable, NoReturn

import inklut_bytearray
import inklut_host as host

# Only MicroPython has this module.
inklut_bytearray.switch_on()

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = range(1, 6)
PIN_WAKE, EXT1_WAKE, TIMER_WAKE = range(2, 5)


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = range(4)
    PULL_UP, PULL_DOWN = host.PULLED_UP, host.PULLED_DOWN
    IRQ_RISING, IRQ_FALLING = host.RISING, host.FALLING

    def __init__(self, id: Any, mode: int = -1, pull: int | None = -1, **options: Any) -> None:
        self._number: int = id._number if isinstance(id, Pin) else host.pin_number(id)
        self.init(mode, pull, **options)

    def init(self, mode: int = -1, pull: int | None = -1, *, value: object = None, **_options: Any) -> None:
        if value is not None:
            host.pin_write(self._number, value)
        if mode in (Pin.OUT, Pin.OPEN_DRAIN):
            host.pin_mode(self._number, host.OUTPUT)
        elif mode == Pin.IN:
            host.pin_mode(self._number, max(host.FLOATING, pull or 0))

    def value(self, level: object = None) -> int | None:
        if level is None:
            return host.pin_read(self._number)
        host.pin_write(self._number, level)
        return None

    def on(self) -> None:
        host.pin_write(self._number, True)

    def off(self) -> None:
        host.pin_write(self._number, False)

    def toggle(self) -> None:
        self.value(not self.value())

    def irq(self, handler: Callable[[Pin], object] | None = None, trigger: int = IRQ_RISING | IRQ_FALLING, **_: Any) -> None:
        call = handler
        host.pin_watch(self._number, trigger, None if call is None else lambda: call and call(self))

    __call__ = value
    high = on
    low = off


Signal = Pin


class _SetUpOnly:
    """A peripheral whose settings make no difference to the panel."""

    def __init__(self, *_settings: Any, **_options: Any) -> None:
        pass

    def init(self, *_settings: Any, **_options: Any) -> None:
        pass

    deinit = init


class SPI(_SetUpOnly):
    MSB, LSB = range(2)
    MASTER = CONTROLLER = 0

    _told_of_text = False

    def write(self, buf: Any) -> None:
        if isinstance(buf, str) and not buf.isascii() and max(buf) <= "\xff":
            if not SPI._told_of_text:
                host.note(
                    "a str is written to SPI. MicroPython sends that as UTF-8, so on a board each character from 0x80 on"
                    " goes as two bytes. It is sent here as the one byte that was meant; write bytes([value]) for chr(value)"
                )
            SPI._told_of_text = True
            buf = buf.encode("latin-1")
        host.spi(host.buffer_of(buf))

    def read(self, nbytes: int, write: int = 0) -> bytes:
        return host.spi([write] * nbytes, reads=True)

    def readinto(self, buf: bytearray, write: int = 0) -> None:
        buf[:] = self.read(len(buf), write)

    def write_readinto(self, write_buf: bytes, read_buf: bytearray) -> None:
        read_buf[:] = host.spi(write_buf, reads=True)


class I2C(_SetUpOnly):
    def scan(self) -> list[int]:
        return []

    def writeto(self, *_request: Any, **_options: Any) -> NoReturn:
        raise OSError(errno.ENODEV, "nothing is on the I2C bus in a run")

    readfrom = readfrom_into = readfrom_mem = readfrom_mem_into = writeto_mem = writeto


class ADC(_SetUpOnly):
    def read_u16(self) -> int:
        return 0x8000

    def read(self) -> int:
        return 0x800


class PWM(_SetUpOnly):
    freq = duty = duty_u16 = duty_ns = _SetUpOnly.init


class WDT(_SetUpOnly):
    feed = _SetUpOnly.init


class UART(_SetUpOnly):
    """What is written is the program's output, and nothing is ever received."""

    def write(self, buf: bytes | str) -> int:
        print(host.as_bytes(buf).decode(errors="replace"), end="")
        return len(buf)

    def any(self) -> int:
        return 0

    def read(self, _nbytes: int = -1) -> None:
        return None

    readline = read


class RTC(_SetUpOnly):
    """It starts at the computer's time, and follows the virtual clock."""

    _ahead_seconds = 0.0

    def memory(self, data: bytes | str | None = None) -> bytes | None:
        """The bytes that outlast deep sleep."""
        if data is None:
            return bytes(host.rtc_memory)
        host.rtc_memory[:] = host.as_bytes(data)
        return None

    def datetime(self, given: tuple[int, ...] | None = None) -> tuple[int, ...] | None:
        """The fields are the year, month, day, weekday, hour, minute, second and its fraction."""
        if given is not None:
            year, month, day, _weekday, hour, minute, second, *_fraction = given
            RTC._ahead_seconds = time.mktime((year, month, day, hour, minute, second, 0, 0, -1)) - time.time()
            return None
        now = time.localtime(time.time() + RTC._ahead_seconds)
        return (*now[:3], now.tm_wday, *now[3:6], 0)


class _Absent:
    """A part that may be imported, since a library may do so for one class among many, and that says what it lacks when it is used."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *_request: Any, **_options: Any) -> NoReturn:
        raise NotImplementedError(f"machine.{self._name} has no stand-in. Leave that part out of the run")

    __getattr__ = __getitem__ = __setitem__ = __call__


mem8, mem16, mem32, Timer, SDCard, I2S, DAC, TouchPad = map(_Absent, "mem8 mem16 mem32 Timer SDCard I2S DAC TouchPad".split())
SoftSPI = SPI
SoftI2C = I2C


def deepsleep(ms: int = 0) -> NoReturn:
    host.deep_sleep(1000 * ms)


def reset() -> NoReturn:
    host.end(host.BY_ITSELF, "restarted the board")


soft_reset = reset


def lightsleep(ms: int = 0) -> None:
    host.sleep(1000 * ms)


def idle() -> None:
    host.sleep(0)


def reset_cause() -> int:
    return DEEPSLEEP_RESET if host.woken else PWRON_RESET


def wake_reason() -> int:
    return TIMER_WAKE if host.woken else 0


def freq(*_hz: int) -> int:
    return 125_000_000


def unique_id() -> bytes:
    return bytes(8)


def disable_irq() -> int:
    return 0


def enable_irq(_state: int) -> None:
    pass
