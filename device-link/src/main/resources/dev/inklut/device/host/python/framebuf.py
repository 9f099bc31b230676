"""MicroPython's `framebuf`. Text has the same 8 x 8 cells, with letters of our own design."""

from __future__ import annotations

import math
from typing import Any, Sequence

from inklut_font import glyph

MONO_VLSB, RGB565, GS4_HMSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS8 = range(7)
MVLSB = MONO_VLSB

_BITS = {MONO_VLSB: 1, RGB565: 16, GS4_HMSB: 4, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS8: 8}


class FrameBuffer:
    """Drivers derive from this and have a `width` and so on of their own, so its fields have private names."""

    def __init__(self, buffer: Any, width: int, height: int, format: int, stride: int | None = None) -> None:
        if format not in _BITS:
            raise ValueError("invalid format")
        self.__bytes = memoryview(buffer).cast("B")
        self.__width, self.__height, self.__format, self.__bits = width, height, format, _BITS[format]
        per_byte = 1 if format == MONO_VLSB else max(1, 8 // self.__bits)
        self.__stride = -(-(width if stride is None else stride) // per_byte) * per_byte
        lines = -(-height // 8) * 8 if format == MONO_VLSB else height
        if len(self.__bytes) * 8 < ((lines - 1) * self.__stride + width) * self.__bits:
            raise ValueError("buffer too small")

    def inklut_bytes(self) -> memoryview:
        """In MicroPython a FrameBuffer can itself be passed as a buffer."""
        return self.__bytes

    def __place(self, x: int, y: int) -> tuple[int, int]:
        """The byte of a pixel, and how far up in it the pixel lies."""
        if self.__format == MONO_VLSB:
            return y // 8 * self.__stride + x, y % 8
        at, shift = divmod((y * self.__stride + x) * self.__bits, 8)
        return at, 8 - self.__bits - shift if self.__format in (MONO_HLSB, GS4_HMSB) else shift

    def __get(self, x: int, y: int) -> int:
        at, shift = self.__place(x, y)
        if self.__bits == 16:
            return self.__bytes[at] | self.__bytes[at + 1] << 8
        return self.__bytes[at] >> shift & (1 << self.__bits) - 1

    def __set(self, x: int, y: int, c: int) -> None:
        if not (0 <= x < self.__width and 0 <= y < self.__height):
            return
        at, shift = self.__place(x, y)
        if self.__bits == 16:
            self.__bytes[at : at + 2] = (c & 0xFFFF).to_bytes(2, "little")
            return
        mask = (1 << self.__bits) - 1
        value = int(c != 0) if self.__bits == 1 else c & mask
        self.__bytes[at] = self.__bytes[at] & ~(mask << shift) | value << shift

    def __fill(self, x: int, y: int, w: int, h: int, c: int) -> None:
        left, right = max(0, x), min(self.__width, x + w)
        # Between these columns, eight pixels at a time are whole bytes that are all alike.
        first, last = -(-left // 8) * 8, right // 8 * 8
        copies = self.__format != MONO_VLSB and last - first > 8
        for line in range(max(0, y), min(self.__height, y + h)):
            for column in (*range(left, first + 8), *range(last, right)) if copies else range(left, right):
                self.__set(column, line, c)
            if copies:
                at = self.__place(first, line)[0]
                run = self.__bytes[at : at + self.__bits].tobytes() * ((last - first) // 8)
                self.__bytes[at : at + len(run)] = run

    def __line(self, x1: int, y1: int, x2: int, y2: int, c: int) -> None:
        steps = max(abs(x2 - x1), abs(y2 - y1), 1)
        for step in range(steps + 1):
            self.__set(x1 + round((x2 - x1) * step / steps), y1 + round((y2 - y1) * step / steps), c)

    def pixel(self, x: int, y: int, c: int | None = None) -> int | None:
        if c is not None:
            self.__set(x, y, c)
        elif 0 <= x < self.__width and 0 <= y < self.__height:
            return self.__get(x, y)
        return None

    def fill(self, c: int) -> None:
        self.__fill(0, 0, self.__width, self.__height, c)

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int) -> None:
        self.__fill(x, y, w, h, c)

    def hline(self, x: int, y: int, w: int, c: int) -> None:
        self.__fill(x, y, w, 1, c)

    def vline(self, x: int, y: int, h: int, c: int) -> None:
        self.__fill(x, y, 1, h, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int) -> None:
        self.__line(x1, y1, x2, y2, c)

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: bool = False) -> None:
        for part in [(x, y, w, h)] if f else [(x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)]:
            self.__fill(*part, c)

    def ellipse(self, x: int, y: int, xr: int, yr: int, c: int, f: bool = False, m: int = 0xF) -> None:
        reaches = [round(xr * math.sqrt(1 - (up / (yr + 0.5)) ** 2)) for up in range(yr + 1)] + [-1]
        for up in range(yr + 1):
            inner = 0 if f else min(reaches[up], reaches[up + 1] + 1)
            for quadrant, (right, down) in enumerate([(1, -1), (-1, -1), (-1, 1), (1, 1)]):
                if m >> quadrant & 1:
                    left = x + inner if right > 0 else x - reaches[up]
                    self.__fill(left, y + down * up, reaches[up] - inner + 1, 1, c)

    def poly(self, x: int, y: int, coords: Sequence[int], c: int, f: bool = False) -> None:
        points = [(x + coords[at], y + coords[at + 1]) for at in range(0, len(coords) - 1, 2)]
        edges = [(*points[at - 1], *point) for at, point in enumerate(points)]
        for edge in edges:
            self.__line(*edge, c)
        for line in range(self.__height if f else 0):
            crossings = sorted(
                round(x1 + (line - y1) * (x2 - x1) / (y2 - y1)) for x1, y1, x2, y2 in edges if (y1 <= line) != (y2 <= line)
            )
            for left, right in zip(crossings[::2], crossings[1::2]):
                self.__fill(left, line, right - left + 1, 1, c)

    def text(self, s: str, x: int, y: int, c: int = 1) -> None:
        for index, code in enumerate(s.encode()):
            for column, line in glyph(code):
                self.__set(x + 8 * index + column, y + line, c)

    def scroll(self, xstep: int, ystep: int) -> None:
        moved = [(x + xstep, y + ystep, self.__get(x, y)) for y in range(self.__height) for x in range(self.__width)]
        for pixel in moved:
            self.__set(*pixel)

    def blit(self, fbuf: Any, x: int, y: int, key: int = -1, palette: Any = None) -> None:
        source = fbuf if isinstance(fbuf, FrameBuffer) else FrameBuffer(*fbuf)
        colours = palette if palette is None or isinstance(palette, FrameBuffer) else FrameBuffer(*palette)
        for line in range(max(0, -y), min(source.__height, self.__height - y)):
            for column in range(max(0, -x), min(source.__width, self.__width - x)):
                c = source.__get(column, line)
                c = c if colours is None else colours.__get(c, 0)
                if c != key:
                    self.__set(x + column, y + line, c)


def FrameBuffer1(buffer: Any, width: int, height: int, stride: int | None = None) -> FrameBuffer:
    return FrameBuffer(buffer, width, height, MONO_VLSB, stride)
