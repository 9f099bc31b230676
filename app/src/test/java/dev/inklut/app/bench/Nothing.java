package dev.inklut.app.bench;

/** A bare JVM's work. */
final class Nothing {
    private Nothing() {}

    public static void main(String[] args) {}
}
