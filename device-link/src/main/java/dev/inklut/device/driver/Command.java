package dev.inklut.device.driver;

/** A command of a controller. */
interface Command {
    /** The length of a command that takes any amount of data, or different amounts on different chips. */
    int VARIES = -1;

    int code();

    int dataLength();
}
