package io.github.sapdbjdbc.transport;

import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;

/** A moment on the monotonic clock. It bounds a whole exchange, so a reply that dribbles in cannot stretch it. */
public final class Deadline implements WaitPolicy {
    public static final Deadline NEVER = new Deadline(Clock.SYSTEM, 0);

    private final Clock clock;
    private final long limitMillis;
    private final long end;

    private Deadline(Clock clock, long limitMillis) {
        this.clock = clock;
        this.limitMillis = limitMillis;
        this.end = clock.nanos() + TimeUnit.MILLISECONDS.toNanos(limitMillis);
    }

    /** 0 means never. */
    public static Deadline inMillis(Clock clock, long millis) {
        return millis == 0 ? NEVER : new Deadline(clock, millis);
    }

    public static Deadline inMillis(long millis) {
        return inMillis(Clock.SYSTEM, millis);
    }

    public static Deadline inSeconds(Clock clock, int seconds) {
        return inMillis(clock, seconds * 1000L);
    }

    public static Deadline inSeconds(int seconds) {
        return inSeconds(Clock.SYSTEM, seconds);
    }

    public boolean hasPassed() {
        return limitMillis != 0 && end - clock.nanos() <= 0;
    }

    public Deadline orEarlier(Deadline other) {
        return limitMillis == 0 || (other.limitMillis != 0 && other.end - end < 0) ? other : this;
    }

    /** At least 1, or 0 for never. */
    public int remainingMillis() {
        return limitMillis == 0
                ? 0
                : (int) Math.min(Integer.MAX_VALUE, Math.max(0, (end - clock.nanos()) / 1_000_000) + 1);
    }

    @Override
    public int millis() throws SocketTimeoutException {
        if (hasPassed()) {
            throw new SocketTimeoutException("no answer within " + limitMillis + " ms");
        }
        return remainingMillis();
    }
}
