"""A chip on an SPI bus, which is selected within a `with` block."""

from __future__ import annotations

from typing import Any

from busio import SPI
from digitalio import DigitalInOut


class SPIDevice:
    def __init__(self, spi: SPI, chip_select: DigitalInOut | None = None, *, cs_active_value: bool = False, **_: Any) -> None:
        self.spi = spi
        self.chip_select = chip_select
        self.cs_active_value = cs_active_value
        self.__exit__()

    def __enter__(self) -> SPI:
        if self.chip_select is not None:
            self.chip_select.value = self.cs_active_value
        return self.spi

    def __exit__(self, *_failure: object) -> None:
        if self.chip_select is not None:
            self.chip_select.switch_to_output(not self.cs_active_value)
