"""The SPI of CircuitPython's `busio`. Every bus leads to the panel."""

from __future__ import annotations

from typing import Any

import inklut_host as host


class SPI:
    def __init__(self, *_pins: Any, **_named_pins: Any) -> None:
        self.frequency = 100_000

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    deinit = unlock

    def __enter__(self) -> SPI:
        return self

    def __exit__(self, *_failure: object) -> None:
        pass

    def configure(self, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8) -> None:
        self.frequency = baudrate

    def write(self, buffer: bytes, start: int = 0, end: int | None = None) -> None:
        host.spi(buffer[start:end])

    def readinto(self, buffer: bytearray, start: int = 0, end: int | None = None, write_value: int = 0) -> None:
        buffer[start:end] = host.spi([write_value] * len(buffer[start:end]), reads=True)

    def write_readinto(
        self,
        out_buffer: bytes,
        in_buffer: bytearray,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        in_buffer[in_start:in_end] = host.spi(out_buffer[out_start:out_end], reads=True)
