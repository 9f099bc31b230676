"""A name badge in MicroPython, on a 2.13" panel with an SSD1680. It is Inklut's own, and has not run on glass.

    inklut run samples/badge/badge.py --snapshot glass.png
"""

import time

import framebuf
from machine import SPI, Pin, deepsleep

WIDTH, HEIGHT = 128, 250

spi = SPI(0, baudrate=4_000_000)
cs = Pin(17, Pin.OUT, value=1)
dc = Pin(20, Pin.OUT, value=1)
reset = Pin(21, Pin.OUT, value=1)
busy = Pin(22, Pin.IN, Pin.PULL_DOWN)


def send(command: int, data: bytes = b"") -> None:
    cs(0)
    dc(0)
    spi.write(bytes([command]))
    dc(1)
    spi.write(data)
    cs(1)


def wait_until_idle() -> None:
    while busy():
        time.sleep(0.001)


pixels = bytearray(WIDTH // 8 * HEIGHT)
picture = framebuf.FrameBuffer(pixels, WIDTH, HEIGHT, framebuf.MONO_HLSB)
picture.fill(1)
picture.ellipse(61, 90, 44, 44, 0, True)
picture.text("Inklut", 37, 170, 0)

reset(0)
time.sleep(0.002)
reset(1)
time.sleep(0.02)
send(0x12)
wait_until_idle()
send(0x01, b"\xf9\x00\x00")
send(0x11, b"\x03")
send(0x44, b"\x00\x0f")
send(0x45, b"\x00\x00\xf9\x00")
send(0x24, pixels)
send(0x22, b"\xf7")
send(0x20)
wait_until_idle()
send(0x10, b"\x01")
deepsleep()
