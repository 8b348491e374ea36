package io.github.sapdbjdbc.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A line on a terminal's stderr that says how far a long run has come. Quick runs never show it. */
final class Progress implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;

    private final PrintWriter err;
    private final Timer timer = new Timer("progress", true);
    private final AtomicLong rows = new AtomicLong();
    private final long start = System.nanoTime();

    /** Empty while the line is to stay away. */
    private String task = "";

    private int shownLength;

    Progress(Terminal terminal) {
        err = terminal.err();
        if (terminal.isTerminal(Terminal.Stream.ERR)) {
            TimerTask tick = new TimerTask() {
                @Override
                public void run() {
                    draw();
                }
            };
            timer.schedule(tick, PERIOD_MILLIS, PERIOD_MILLIS);
        }
    }

    synchronized void show(long statement, long statements) {
        task = "statement " + statement + " of " + statements;
        rows.set(0);
    }

    void countRow() {
        rows.incrementAndGet();
    }

    /** Makes way for other output, until the next {@link #show}. */
    synchronized void hide() {
        task = "";
        if (shownLength > 0) {
            err.print("\r" + " ".repeat(shownLength) + "\r");
            err.flush();
            shownLength = 0;
        }
    }

    synchronized void draw() {
        if (!task.isEmpty()) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            String line = String.format(Locale.ROOT, "%s, %,d rows, %d s", task, rows.get(), seconds);
            err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
            err.flush();
            shownLength = line.length();
        }
    }

    @Override
    public void close() {
        timer.cancel();
        hide();
    }
}
