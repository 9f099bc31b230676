"""What the stand-ins are built on: pins, an SPI bus and a virtual clock, behind which Inklut emulates the panel.

ProgramLink.java describes the messages.
"""

from __future__ import annotations

import os
import re
import struct
import sys
from types import FrameType
from typing import Any, Callable, Iterable, NoReturn

from inklut_serial_ram import SerialRam

FLOATING, PULLED_UP, PULLED_DOWN, OUTPUT = range(4)
BY_ITSELF, FAILED, INTERRUPTED = range(3)
RISING, FALLING = 1, 2

# Whether a timer has woken the program, and the bytes that it kept through its sleep.
woken = False
rtc_memory = bytearray()

_FIRST_NAMED_PIN = 1000
_CHUNK = 4096
_MOST_FRAMES = 24
# A loop that waits takes this share of its time so far for each turn. So it ends soon, and at most this much late.
_TURNS_PER_WAIT = 200

# The link takes over standard input and output. What the program prints goes to standard error.
_to_host = os.fdopen(os.dup(1), "wb", buffering=1 << 16)
_from_host = os.fdopen(os.dup(0), "rb")
os.dup2(2, 1)
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

_clock = 0
_boot_clock = 0
_told_clock = 0
_horizon = 0
_waiting_since = 0
_writes = 0
_uses_spi = False
_told_site = -1
_ram = SerialRam()
_restart: list[str] = []
_sites: dict[tuple[tuple[str, int], ...], int] = {}
_names: dict[str, int] = {}
_outputs: set[int] = set()
_levels: dict[int, bool] = {}
# An input's last answer: its level, the time and the count of writes that it holds for, and whether the program asked.
_answers: dict[int, tuple[bool, int, int, bool]] = {}
# An input's edges, its handler, and its level when it was last looked at.
_watched: dict[int, tuple[int, Callable[[], object], bool]] = {}


def _send(message: bytes) -> None:
    global _told_clock
    if _clock != _told_clock:
        _told_clock = _clock
        message = struct.pack("<cQ", b"T", _clock) + message
    _to_host.write(message)


def _text(text: str) -> bytes:
    encoded = text.encode(errors="replace")
    return struct.pack("<I", len(encoded)) + encoded


def _reply(count: int) -> bytes:
    _to_host.flush()
    reply = _from_host.read(count)
    if len(reply) < count:
        os._exit(1)
    return reply


def tell_site(frames: Iterable[tuple[str, int]]) -> None:
    """Tells which lines have led to the next message, from the innermost."""
    global _told_site
    site = tuple(frames)
    known = _sites.get(site)
    if known is None:
        known = _sites[site] = len(_sites)
        _send(b"D" + _text("".join(f"{file}:{line}\n" for file, line in site)))
    elif known != _told_site:
        _send(struct.pack("<cI", b"L", known))
    _told_site = known


def tell_callers(frame: FrameType | None = None) -> None:
    frames: list[tuple[str, int]] = []
    frame = frame or sys._getframe(2)
    while frame is not None and len(frames) < _MOST_FRAMES:
        frames.append((frame.f_code.co_filename, frame.f_lineno))
        frame = frame.f_back
    tell_site(frames)


def end(ending: int, why: str) -> NoReturn:
    """Ends the run at once: no `finally` runs. `why` follows "the program"."""
    _send(struct.pack("<cB", b"E", ending) + _text(why))
    _to_host.flush()
    os._exit(0)


def note(text: str) -> None:
    """Tells the user something about the program's present line."""
    tell_callers()
    _send(b"I" + _text(text))


def boot(command: list[str]) -> None:
    """Asks Inklut what this boot starts from. `command` starts the program again."""
    global _clock, _boot_clock, _waiting_since, woken
    _restart.extend([os.getcwd(), *command])
    _send(b"B")
    _clock, kept = struct.unpack("<QI", _reply(12))
    _boot_clock = _waiting_since = _clock
    woken = _clock > 0
    rtc_memory[:] = _reply(kept)


def deep_sleep(micros: float) -> NoReturn:
    """Sleeps for a time, and starts the program again with `rtc_memory`. Without a time, nothing wakes it."""
    if micros < 1:
        end(BY_ITSELF, "entered deep sleep")
    _send(struct.pack("<cQI", b"Z", round(micros), len(rtc_memory)) + rtc_memory)
    if _reply(1) == b"\0":
        end(INTERRUPTED, "")
    os.dup2(_to_host.fileno(), 1)
    os.dup2(_from_host.fileno(), 0)
    folder, *command = _restart
    os.chdir(folder)
    os.execv(command[0], command)


def slept_micros() -> int:
    """How long after the first boot this one began."""
    return _boot_clock


def pin_number(name: object) -> int:
    """A pin's number, from that or from a name such as "GPIO17", "D5" or "LED"."""
    if isinstance(name, int):
        return name
    numbered = re.fullmatch(r"(?:GPIO|GP|IO|BCM|D)?(\d{1,3})", str(name), re.IGNORECASE)
    if numbered:
        return int(numbered[1])
    if str(name) not in _names:
        _names[str(name)] = _FIRST_NAMED_PIN + len(_names)
        _send(struct.pack("<cH", b"N", _names[str(name)]) + _text(str(name)))
    return _names[str(name)]


def pin_mode(pin: int, mode: int) -> None:
    (_outputs.add if mode == OUTPUT else _outputs.discard)(pin)
    _answers.pop(pin, None)
    _send(struct.pack("<cHB", b"M", pin & 0xFFFF, mode))


def pin_write(pin: int, value: object) -> None:
    global _writes
    high = bool(value)
    if _levels.get(pin) is not high:
        _levels[pin] = high
        _writes += 1
        _ram.pin_written(pin, high)
        if not _uses_spi:
            tell_callers()
        _send(struct.pack("<cHB", b"W", pin & 0xFFFF, high))


def pin_read(pin: int) -> int:
    if pin in _outputs:
        return int(_levels.get(pin, False))
    sleep(0)
    return int(_level(pin, True))


def _level(pin: int, by_program: bool) -> bool:
    global _waiting_since
    was, until, writes, asked_by_program = _answers.get(pin, (False, 0, -1, False))
    # The program's own look tells the host more than a handler's, so it does not go by a handler's answer.
    if writes == _writes and _clock < until and (asked_by_program or not by_program):
        return was
    if by_program:
        tell_callers()
    _send(struct.pack("<cHB", b"R", pin & 0xFFFF, by_program))
    level, until = struct.unpack("<?Q", _reply(9))
    _answers[pin] = (level, until, _writes, by_program)
    if level != was:
        _waiting_since = _clock
    return bool(level)


def pin_watch(pin: int, edges: int, handler: Callable[[], object] | None) -> None:
    """Has a function called at some edges of an input. None ends that."""
    _watched.pop(pin, None)
    if handler is not None:
        _watched[pin] = (edges, handler, _level(pin, False))


def pin_seen_high(pin: int) -> bool:
    """The level that a watched input had when it was last looked at."""
    return _watched[pin][2]


def await_level(pin: int, high: bool, timeout_seconds: float | None) -> bool:
    until = None if timeout_seconds is None else _clock + 1e6 * timeout_seconds
    while pin_read(pin) != high:
        if until is not None and _clock >= until:
            return False
    return True


def buffer_of(thing: Any) -> Any:
    """MicroPython takes a FrameBuffer or a pointer for a buffer, so this gives the one behind it. Anything else stays as it is."""
    return thing.inklut_bytes() if hasattr(thing, "inklut_bytes") else thing


def as_bytes(data: Iterable[int] | str) -> bytes:
    """Drivers pass lists with inverted, and so negative, numbers. The bus takes their low bits."""
    if isinstance(data, str):
        return data.encode()
    try:
        return memoryview(data).tobytes()  # type: ignore[arg-type]
    except TypeError:
        return bytes([int(value) & 0xFF for value in data])


def spi(data: Iterable[int] | str, reads: bool = False) -> bytes:
    """Sends bytes. If it `reads`, it returns the chip's answer."""
    global _uses_spi, _writes
    _uses_spi = True
    _writes += 1
    tell_callers()
    sent = as_bytes(data)
    from_ram = _ram.exchange(sent)
    asks = reads and from_ram is None
    answer = from_ram or b""
    for at in range(0, len(sent), _CHUNK):
        chunk = sent[at : at + _CHUNK]
        _send(struct.pack("<cI", b"X" if asks else b"S", len(chunk)) + chunk)
        if asks:
            answer += _reply(len(chunk) + 1)[:-1]
    return answer


def _advance_to(micros: int) -> None:
    global _clock, _horizon
    _clock = micros
    if _clock >= _horizon:
        _send(b"H")
        (_horizon,) = struct.unpack("<Q", _reply(8))
        if _horizon == 0:
            end(INTERRUPTED, "")


def _after_one_turn() -> int:
    return _clock + 1 + (_clock - _waiting_since) // _TURNS_PER_WAIT


def micros() -> int:
    """The clock. Each look at it takes a little time, so that a loop which only watches it comes to an end."""
    _advance_to(_after_one_turn())
    return _clock - _boot_clock


def sleep(micros: float) -> None:
    """Lets time pass; for 0, as much as one turn of a loop that waits takes."""
    global _waiting_since
    until = _clock + round(micros) if micros >= 1 else _after_one_turn()
    while _clock < until:
        edge = min((_answers[pin][1] for pin in _watched if pin in _answers), default=until)
        _advance_to(min(max(edge, _clock + 1), until))
        _serve_interrupts()
    if micros >= 1:
        _waiting_since = _clock


def _serve_interrupts() -> None:
    for pin, (edges, handler, was) in list(_watched.items()):
        level = _level(pin, False)
        _watched[pin] = (edges, handler, level)
        if level != was and edges & (RISING if level else FALLING):
            handler()
