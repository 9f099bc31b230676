"""Makes the computer look like a Raspberry Pi to a driver that asks, and keeps the program from the pins of a real one."""

from __future__ import annotations

import builtins
import importlib.abc
import importlib.machinery
import os
import subprocess
import sys
from types import ModuleType
from typing import Any, Sequence

_HERE = os.path.dirname(os.path.abspath(__file__))
_MODEL = os.path.join(_HERE, "board_model.txt")
_NAMES_THE_BOARD = ("/proc/cpuinfo", "/proc/device-tree/model", "/sys/firmware/devicetree/base/model")
_DEVICES = ("/dev/spidev", "/dev/gpio", "/dev/mem", "/dev/i2c", "/sys/class/gpio")
_STAND_INS = {name.removesuffix(".py") for name in os.listdir(_HERE)}

# These reach the pins from C, where no hook of ours would see it.
_REAL_HARDWARE = {"lgpio", "rgpio", "pigpio", "wiringpi", "periphery", "smbus", "Jetson", "Hobot", "OPi"}
# A native library that names one of these, or is named so, does the same.
_HARDWARE_WORDS = (b"/dev/spidev", b"/dev/gpio", b"/sys/class/gpio", b"lgpio", b"libgpiod", b"wiringPi", b"bcm2835", b"pigpio")


class _StandInsFirst(importlib.abc.MetaPathFinder):
    """The stand-ins win over what is installed, whatever the program does to sys.path. A module beside the program wins over them."""

    def __init__(self, own_folder: str) -> None:
        self._folders = [own_folder, _HERE]

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name in _REAL_HARDWARE:
            raise ImportError(f"{name} would reach real pins, and has no stand-in. Use gpiozero, gpiod, RPi.GPIO or spidev")
        return importlib.machinery.PathFinder.find_spec(name, self._folders) if name in _STAND_INS else None


def _refuse_devices(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and isinstance(arguments[0], (str, bytes)) and os.fsdecode(arguments[0]).startswith(_DEVICES):
        raise PermissionError(f"{os.fsdecode(arguments[0])} is real hardware, which a run never opens")


def _refuse_libraries(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "ctypes.dlopen" and arguments[0]:
        content = os.fsencode(arguments[0])
        if os.path.isfile(content):
            with open(content, "rb") as library:
                content = library.read()
        if any(word in content for word in _HARDWARE_WORDS):
            raise RuntimeError(f"{arguments[0]} would reach real pins, and has no stand-in")


def _redirected(words: Any) -> Any:
    """A file's name or a command line, with our own file in place of those that name the board."""
    if isinstance(words, (list, tuple)):
        return [_MODEL if word in _NAMES_THE_BOARD else word for word in words]
    for name in _NAMES_THE_BOARD if isinstance(words, str) else ():
        words = _MODEL if words == name else words.replace(name, f"'{_MODEL}'")
    return words


def install(own_folder: str) -> None:
    real_open = builtins.open
    real_start = subprocess.Popen.__init__

    def open_file(file: Any, *arguments: Any, **options: Any) -> Any:
        return real_open(_MODEL if file in _NAMES_THE_BOARD else file, *arguments, **options)

    def start(self: Any, args: Any, *arguments: Any, **options: Any) -> None:
        real_start(self, _redirected(args), *arguments, **options)

    setattr(builtins, "open", open_file)
    setattr(subprocess.Popen, "__init__", start)
    sys.meta_path.insert(0, _StandInsFirst(own_folder))
    sys.addaudithook(_refuse_devices)
    sys.addaudithook(_refuse_libraries)
