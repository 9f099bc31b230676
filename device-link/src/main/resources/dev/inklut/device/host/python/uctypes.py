"""The part of MicroPython's `uctypes` that gives another view of a buffer, as code that draws fonts does. The addresses are made up."""

from __future__ import annotations

from typing import Any

import inklut_host as host

_ROOM_FOR_EACH = 1 << 24
_buffers: list[Any] = []


def addressof(buffer: Any) -> int:
    _buffers.append(host.buffer_of(buffer))
    return len(_buffers) * _ROOM_FOR_EACH


def bytearray_at(address: int, size: int) -> memoryview:
    number, start = divmod(address, _ROOM_FOR_EACH)
    if not 1 <= number <= len(_buffers):
        raise ValueError(f"{address:#x} is not from addressof(), and the board's own memory has no stand-in")
    return memoryview(_buffers[number - 1]).cast("B")[start : start + size]


def bytes_at(address: int, size: int) -> bytes:
    return bytes(bytearray_at(address, size))
