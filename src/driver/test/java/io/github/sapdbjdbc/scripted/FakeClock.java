package io.github.sapdbjdbc.scripted;

import io.github.sapdbjdbc.transport.Clock;
import java.util.concurrent.TimeUnit;

/** Starts at zero, and moves only when it is told to. */
public final class FakeClock implements Clock {
    private long millis;

    @Override
    public long nanos() {
        return TimeUnit.MILLISECONDS.toNanos(millis);
    }

    public long millis() {
        return millis;
    }

    public void advance(long byMillis) {
        millis += byMillis;
    }
}
