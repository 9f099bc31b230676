"""Names all the modules that a program lacks, once it has failed on the first."""

from __future__ import annotations

import ast
import importlib.util
import os
import re
import sys
from typing import Iterable

# These cannot be installed on a computer.
_IN_FIRMWARE = "bluetooth displayio epaperdisplay esp esp32 fourwire network ntptime pyb rp2 socketpool terminalio urequests wifi".split()
_HERE = os.path.dirname(os.path.abspath(__file__))
_MOST_FILES = 200
_EPAPER_CODES = re.compile(r"0x(?:12|13|20|22|24)\b", re.IGNORECASE)


def _imports(source: bytes) -> Iterable[str]:
    """The modules that a file needs. One that it only tries to import does not count."""
    try:
        waiting: list[ast.AST] = [ast.parse(source)]
    except (SyntaxError, ValueError):
        return
    for node in waiting:
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and node.level == 0:
            yield node.module.split(".")[0]
        elif not isinstance(node, ast.Try):
            waiting.extend(ast.iter_child_nodes(node))


def _is_own(file: str) -> bool:
    return file.endswith(".py") and os.path.isfile(file) and not file.startswith((_HERE, os.path.dirname(os.__file__))) and "-packages" not in file


def advice(first: str, running: list[str]) -> str:
    """Sentences on all that is missing from the files that were running, and from those that they import."""
    missing = {first: None}
    drivers = []
    files = list(dict.fromkeys(filter(_is_own, running)))
    for file in files:
        with open(file, "rb") as opened:
            source = opened.read()
        if len(set(_EPAPER_CODES.findall(source.decode("latin-1")))) >= 2 and b"spi" in source.lower():
            drivers.append(os.path.basename(file))
        for name in _imports(source):
            try:
                spec = None if name in sys.modules else importlib.util.find_spec(name)
            except ImportError:
                spec = None
            if spec is None and name not in sys.modules:
                missing[name] = None
            elif spec and spec.origin and _is_own(spec.origin) and spec.origin not in files and len(files) < _MOST_FILES:
                files.append(spec.origin)
    built_in = [name for name in missing if name in _IN_FIRMWARE]
    others = [name for name in missing if name not in _IN_FIRMWARE]
    text = ""
    if built_in:
        text += f". Part of the board's firmware, with no stand-in: {', '.join(built_in)}. Leave that part out, or put a module of that name in a folder for --lib"
    if others:
        text += f". Not found: {', '.join(others)}. Give its folder with --lib, or install it for {sys.executable}"
    if built_in and drivers:
        text += f". The display's driver seems to be {drivers[0]}: run a short program that imports only that, or record it on the board with inklut_trace.py"
    return text
