"""MicroPython's own module. Native and viper code runs as plain Python."""

from __future__ import annotations

import functools
from typing import Any, Callable, TypeVar

import inklut_host as host

_T = TypeVar("_T")


class ptr8:
    """Viper's view of a buffer, which keeps only the low bits of what is stored."""

    _FORMAT = "B"

    def __init__(self, buffer: Any) -> None:
        raw = memoryview(host.buffer_of(buffer)).cast("B")
        size = memoryview(bytes(4)).cast(self._FORMAT).itemsize
        self._raw = raw
        self._items = raw[: len(raw) // size * size].cast(self._FORMAT)
        self._mask = (1 << 8 * size) - 1

    def inklut_bytes(self) -> memoryview:
        return self._raw

    def __getitem__(self, index: int) -> int:
        return int(self._items[index])

    def __setitem__(self, index: int, value: int) -> None:
        self._items[index] = value & self._mask


class ptr16(ptr8):
    _FORMAT = "H"


class ptr32(ptr8):
    _FORMAT = "I"


ptr = ptr8


def uint(value: int) -> int:
    return int(value) & 0xFFFFFFFF


def const(value: _T) -> _T:
    return value


def native(function: _T) -> _T:
    return function


def viper(function: Callable[..., _T]) -> Callable[..., _T]:
    """Turns each argument that is declared a pointer into one."""
    pointers = {"ptr": ptr8, "ptr8": ptr8, "ptr16": ptr16, "ptr32": ptr32}
    kinds = [pointers.get(function.__annotations__.get(name, "")) for name in function.__code__.co_varnames]

    @functools.wraps(function)
    def call(*arguments: Any) -> _T:
        return function(*(kind(each) if kind else each for kind, each in zip(kinds, arguments)))

    return call


def schedule(function: Callable[[_T], object], argument: _T) -> None:
    function(argument)


def _nothing_to_do(*_settings: object) -> None:
    """CPython needs no such setting."""


alloc_emergency_exception_buf = mem_info = opt_level = kbd_intr = heap_lock = heap_unlock = _nothing_to_do
