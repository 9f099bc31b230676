"""Gives CPython what MicroPython has built in, and its names for the standard modules."""

from __future__ import annotations

import __future__
import builtins
import gc
import importlib
import importlib.abc
import importlib.machinery
import os
import sys
import traceback
from types import CodeType, ModuleType
from typing import Sequence

import inklut_bytearray
import micropython

_FREE_BYTES = 4 << 20
_WITH_U = "array asyncio binascii collections errno hashlib io json os random re select struct sys time zlib".split()


class _ShortNames(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Makes `ustruct` the same as `struct`, and so on."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        return importlib.machinery.ModuleSpec(name, self) if name[:1] == "u" and name[1:] in _WITH_U else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(module.__name__[1:])


def compiled(source: bytes, file: str) -> CodeType:
    """Neither MicroPython nor CircuitPython evaluates annotations, and their libraries name types that they never import."""
    code: CodeType = compile(source, file, "exec", flags=__future__.annotations.compiler_flag, dont_inherit=True)
    return code


def install(folders: Sequence[str]) -> None:
    """The modules under the folders are the user's."""
    own = tuple(os.path.join(folder, "") for folder in folders)
    usual_code = importlib.machinery.SourceFileLoader.get_code

    def get_code(loader: importlib.machinery.SourceFileLoader, name: str) -> CodeType | None:
        if not loader.path.startswith(own) or "site-packages" in loader.path:
            return usual_code(loader, name)
        if name in sys.modules:
            inklut_bytearray.offer_to(sys.modules[name])
        return compiled(loader.get_data(loader.path), loader.path)

    setattr(importlib.machinery.SourceFileLoader, "get_code", get_code)
    # MicroPython's compiler knows these without an import.
    for name in ("const", "ptr", "ptr8", "ptr16", "ptr32", "uint"):
        setattr(builtins, name, getattr(micropython, name))
    setattr(builtins, "micropython", micropython)
    vars(gc).update(mem_free=lambda: _FREE_BYTES, mem_alloc=lambda: 0, threshold=lambda *amount: -1)
    setattr(sys, "print_exception", lambda failure, file=None: traceback.print_exception(None, failure, failure.__traceback__))
    sys.meta_path.insert(0, _ShortNames())
