"""Runs a program against the stand-ins. Usage: inklut_main.py PROGRAM [LIBRARY_FOLDER]... -- [ARGUMENT]..."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
import traceback
from types import FrameType, ModuleType

import inklut_board
import inklut_bytearray
import inklut_host as host
import inklut_micropython
import inklut_missing
import inklut_time

_real_sleep = time.sleep


def _end_with_parent() -> None:
    parent = os.getppid()
    while os.getppid() == parent:
        _real_sleep(0.2)
    os._exit(1)


def _on_terminate(_number: int, frame: FrameType | None) -> None:
    host.tell_callers(frame)
    host.end(host.INTERRUPTED, "")


def _report(failure: BaseException) -> None:
    frames = [(frame.filename, frame.lineno or 0) for frame in reversed(traceback.extract_tb(failure.__traceback__))]
    what = f"{type(failure).__name__}: {failure}"
    if isinstance(failure, SyntaxError) and failure.filename:
        frames.insert(0, (failure.filename, failure.lineno or 0))
        what = f"SyntaxError: {failure.msg}"
    elif isinstance(failure, ModuleNotFoundError):
        what += inklut_missing.advice(failure.name or "", [file for file, _line in frames])
    host.tell_site(frames[:50])
    host.end(host.FAILED, what[:2000])


def _run(program: str) -> None:
    module = ModuleType("__main__")
    module.__file__ = program
    sys.modules["__main__"] = module
    inklut_bytearray.offer_to(module)
    with open(program, "rb") as source:
        code = inklut_micropython.compiled(source.read(), program)
    exec(code, vars(module))


def main() -> None:
    host.boot([sys.executable, "-B", "-u", *sys.argv])
    split = sys.argv.index("--")
    program, *libraries = sys.argv[1:split]
    folder = os.path.dirname(program)
    sys.argv = [program, *sys.argv[split + 1 :]]
    sys.path[1:1] = [folder, os.path.join(folder, "lib"), *libraries]
    threading.Thread(target=_end_with_parent, daemon=True).start()
    signal.signal(signal.SIGTERM, _on_terminate)
    inklut_time.install()
    inklut_micropython.install([folder, *libraries])
    inklut_board.install(folder)
    try:
        _run(program)
    except SystemExit as leaving:
        if leaving.code:
            _report(leaving)
    except BaseException as failure:
        _report(failure)
    host.end(host.BY_ITSELF, "ended")


if __name__ == "__main__":
    main()
