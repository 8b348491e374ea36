package io.github.sapdbjdbc.transport;

/** The monotonic time by which deadlines pass. */
@FunctionalInterface
public interface Clock {
    Clock SYSTEM = System::nanoTime;

    long nanos();
}
