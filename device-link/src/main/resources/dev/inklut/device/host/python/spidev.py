"""The Raspberry Pi's `spidev`. Every device is the panel."""

from __future__ import annotations

from typing import Iterable

import inklut_host as host


class SpiDev:
    def __init__(self, bus: int = 0, client: int = 0) -> None:
        self.max_speed_hz = 500_000
        self.mode = 0
        self.bits_per_word = 8
        self.no_cs = self.cshigh = self.lsbfirst = self.threewire = False

    def open(self, bus: int, device: int) -> None:
        pass

    def close(self) -> None:
        pass

    def __enter__(self) -> SpiDev:
        return self

    def __exit__(self, *_failure: object) -> None:
        pass

    def writebytes(self, values: Iterable[int]) -> None:
        host.spi(_items(values))

    def xfer(self, values: Iterable[int], *_settings: int) -> list[int]:
        return list(host.spi(_items(values), reads=True))

    def readbytes(self, count: int) -> list[int]:
        return self.xfer(bytes(count))

    writebytes2 = writebytes
    xfer2 = xfer3 = xfer


def _items(values: Iterable[int]) -> Iterable[int]:
    """An array of wider numbers still gives a byte for each."""
    return list(values) if getattr(values, "itemsize", 1) > 1 else values
