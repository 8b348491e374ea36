package io.github.sapdbjdbc.transport;

import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;

/** A moment on the monotonic clock. It bounds a whole exchange, so a reply that dribbles in cannot stretch it. */
public final class Deadline implements Patience {
    public static final Deadline NEVER = new Deadline(0);

    private final long limitMillis;
    private final long end;

    private Deadline(long limitMillis) {
        this.limitMillis = limitMillis;
        this.end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(limitMillis);
    }

    /** 0 means never. */
    public static Deadline inMillis(long millis) {
        return millis == 0 ? NEVER : new Deadline(millis);
    }

    public static Deadline inSeconds(int seconds) {
        return inMillis(seconds * 1000L);
    }

    public boolean hasPassed() {
        return limitMillis != 0 && end - System.nanoTime() <= 0;
    }

    public Deadline orEarlier(Deadline other) {
        return limitMillis == 0 || (other.limitMillis != 0 && other.end - end < 0) ? other : this;
    }

    /** At least 1, or 0 for never. */
    public int remainingMillis() {
        return limitMillis == 0
                ? 0
                : (int) Math.min(Integer.MAX_VALUE, Math.max(0, (end - System.nanoTime()) / 1_000_000) + 1);
    }

    @Override
    public int millis() throws SocketTimeoutException {
        if (hasPassed()) {
            throw new SocketTimeoutException("no answer within " + limitMillis + " ms");
        }
        return remainingMillis();
    }
}
