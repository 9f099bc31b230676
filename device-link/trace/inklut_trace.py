"""Prints what an e-paper driver sends, as a trace for `inklut replay`. For Python and MicroPython.

Call command() where DC is low and data() where it is high; reset() after pulsing RST; wait() after waiting for BUSY, or
busy(ms) if you time it; pause(ms) in the driver's delay; and end() after the last command. To write to a file in place
of standard output, set `inklut_trace.out` to it.
"""

import sys

out = sys.stdout
_in_line = False


def end():
    """Ends the line of the last command."""
    global _in_line
    if _in_line:
        out.write("\n")
    _in_line = False


def _start(text):
    global _in_line
    end()
    # The mark tells these lines from the rest of a log.
    out.write("epd| " + text)
    _in_line = True


def _event(text):
    _start("# " + text)
    end()


def command(code, values=()):
    """Takes a command, and any data that is sent with it."""
    _start("%02X" % code)
    data(values or ())


def data(values):
    """Takes one byte, or any sequence of them. As on the wire, only the low eight bits count."""
    if _in_line:
        for value in (values,) if isinstance(values, int) else values:
            out.write(" %02X" % (value & 0xFF))


def reset():
    _event("reset")


def wait():
    _event("wait")


def busy(ms):
    _event("busy %d ms" % ms)


def pause(ms):
    _event("pause %d ms" % ms)
