"""Puts `time` and `asyncio` on the virtual clock, and gives them MicroPython's functions."""

from __future__ import annotations

import importlib.abc
import importlib.machinery
import subprocess
import sys
import time
from types import ModuleType
from typing import Any, Sequence

import inklut_host as host


def _virtual_asyncio(asyncio: Any) -> None:
    import selectors

    real_select = selectors.DefaultSelector.select

    def select(self: Any, timeout: float | None = None) -> Any:
        ready = real_select(self, 0)
        if not ready:
            host.sleep(1e6 * (1 if timeout is None else timeout))
        return ready

    setattr(selectors.DefaultSelector, "select", select)
    asyncio.sleep_ms = lambda ms: asyncio.sleep(ms / 1000)


class _AsyncioFinder(importlib.abc.MetaPathFinder):
    """Adapts asyncio when it is imported, which is too slow to do for every program."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        spec = importlib.machinery.PathFinder.find_spec(name, path) if name == "asyncio" else None
        if spec is not None and spec.loader is not None:
            load = spec.loader.exec_module

            def load_and_adapt(module: ModuleType) -> None:
                load(module)
                _virtual_asyncio(module)

            setattr(spec.loader, "exec_module", load_and_adapt)
        return spec


def install() -> None:
    # Waiting for another process still takes real time.
    real = ModuleType("time")
    vars(real).update(vars(time))
    setattr(subprocess, "time", real)
    epoch = time.time() + host.slept_micros() / 1e6
    functions = {
        "sleep": lambda seconds: host.sleep(1e6 * seconds),
        "sleep_ms": lambda ms: host.sleep(1000 * ms),
        "sleep_us": host.sleep,
        "monotonic": lambda: host.micros() / 1e6,
        "perf_counter": lambda: host.micros() / 1e6,
        "monotonic_ns": lambda: 1000 * host.micros(),
        "perf_counter_ns": lambda: 1000 * host.micros(),
        "time": lambda: epoch + host.micros() / 1e6,
        "time_ns": lambda: int(1e9 * epoch) + 1000 * host.micros(),
        "ticks_ms": lambda: host.micros() // 1000,
        "ticks_us": host.micros,
        "ticks_cpu": host.micros,
        "ticks_add": lambda ticks, delta: ticks + delta,
        "ticks_diff": lambda later, earlier: later - earlier,
    }
    vars(time).update(functions)
    sys.meta_path.insert(0, _AsyncioFinder())
