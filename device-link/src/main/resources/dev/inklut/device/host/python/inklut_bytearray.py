"""MicroPython's `bytearray`, which keeps the low bits of a number where CPython's refuses it. Drivers invert a byte with `~`."""

from __future__ import annotations

import builtins
from types import ModuleType
from typing import Any, Iterable, SupportsIndex

import inklut_host as host


class _AnyByteArray(type):
    """A slice, or what a standard module returns, is CPython's own kind, and must pass for this one."""

    def __instancecheck__(cls, instance: object) -> bool:
        is_ours = cls.__base__ is builtins.bytearray
        return isinstance(instance, builtins.bytearray) if is_ours else super().__instancecheck__(instance)


def _low_bytes(source: Any) -> Any:
    """Numbers, each cut to a byte. A length, a text or a buffer stays as it is."""
    source = host.buffer_of(source)
    if isinstance(source, (int, str, bytes, builtins.bytearray, memoryview)) or hasattr(source, "tobytes"):
        return source
    return [value & 0xFF for value in source]


class bytearray(builtins.bytearray, metaclass=_AnyByteArray):
    def __init__(self, source: Any = 0, *encoding: str) -> None:
        super().__init__(_low_bytes(source), *encoding)

    def __setitem__(self, place: Any, value: Any) -> None:
        builtins.bytearray.__setitem__(self, place, value & 0xFF if isinstance(value, int) else value)

    def append(self, value: SupportsIndex) -> None:
        super().append(int(value) & 0xFF)

    def extend(self, values: Iterable[SupportsIndex]) -> None:
        super().extend(_low_bytes(values))


_own_modules: list[ModuleType] = []
_is_micropython = False


def offer_to(module: ModuleType) -> None:
    """Notes a module of the user's. It gets this kind once the program has shown itself to be for MicroPython."""
    _own_modules.append(module)
    if _is_micropython:
        vars(module).setdefault("bytearray", bytearray)


def switch_on() -> None:
    global _is_micropython
    _is_micropython = True
    for module in _own_modules:
        vars(module).setdefault("bytearray", bytearray)
