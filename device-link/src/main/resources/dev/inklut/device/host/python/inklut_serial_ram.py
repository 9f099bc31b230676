"""A 23K256 or its like, which Adafruit's breakouts have on the panel's bus as a frame buffer."""

from __future__ import annotations

_WRITE_MODE, _WRITE, _READ = 0x01, 0x02, 0x03
_SEQUENTIAL = 0x40
_HEADER_BYTES = 3


class SerialRam:
    """It is taken to be there once a pin has been low for just the two bytes that set its mode."""

    def __init__(self) -> None:
        self._memory = bytearray(1 << 16)
        self._select: int | None = None
        self._low_pin: int | None = None
        self._header = b""
        self._moved = 0

    def pin_written(self, pin: int, high: bool) -> None:
        if self._select is None:
            header = self._header
            sets_mode = len(header) == 2 and header[0] == _WRITE_MODE and header[1] & 0xF0 == _SEQUENTIAL
            if high and pin == self._low_pin and sets_mode:
                self._select = pin
        elif pin != self._select:
            return
        self._low_pin = None if high else pin
        self._header = b""
        self._moved = 0

    def exchange(self, sent: bytes) -> bytes | None:
        """Takes bytes from the bus, and gives those that it sends meanwhile; None unless it is being read."""
        if self._low_pin is None:
            return None
        for_header = sent[: _HEADER_BYTES - len(self._header)]
        self._header += for_header
        if self._select is None or len(self._header) < _HEADER_BYTES:
            return None
        data = sent[len(for_header) :]
        start = int.from_bytes(self._header[1:], "big") + self._moved
        self._moved += len(data)
        cells = [at % len(self._memory) for at in range(start, start + len(data))]
        if self._header[0] == _WRITE:
            for at, value in zip(cells, data):
                self._memory[at] = value
        return bytes(len(for_header)) + bytes(self._memory[at] for at in cells) if self._header[0] == _READ else None
