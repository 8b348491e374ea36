package io.github.sapdbjdbc.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the proxy does to one request and its reply.
 *
 * @param sqlCode for {@link Kind#ANSWER}
 */
record Fault(Kind kind, Point point, int sqlCode) {
    static final Fault NONE = new Fault(Kind.NONE, Point.BEFORE_REQUEST, 0);
    static final Fault DRIBBLE = new Fault(Kind.DRIBBLE, Point.BEFORE_REPLY, 0);
    static final Fault TRICKLE = new Fault(Kind.TRICKLE, Point.BEFORE_REPLY, 0);
    static final Fault IDLE_DROP = new Fault(Kind.IDLE_DROP, Point.BEFORE_REQUEST, 0);

    enum Kind {
        NONE,
        /** The stream ends. */
        CUT,
        /** The stream ends with a TCP reset. */
        RESET,
        /** Nothing more passes, and nothing is closed. */
        STALL,
        /** All of the reply arrives, in small pieces. */
        DRIBBLE,
        /** The reply comes a byte at a time, so slowly that only a deadline for all of it can end the wait. */
        TRICKLE,
        /** The reply and the frame with which a listener ends a session arrive as one. */
        GOODBYE,
        /** The session ends, and the request is answered as a listener does after the inactivity timeout. */
        IDLE_DROP,
        /** The request never reaches the server; the proxy answers it with an error. */
        ANSWER
    }

    enum Point {
        BEFORE_REQUEST,
        WITHIN_REQUEST,
        /** The server has run the request. */
        BEFORE_REPLY,
        WITHIN_REPLY;

        boolean isAfterRunning() {
            return this == BEFORE_REPLY || this == WITHIN_REPLY;
        }
    }

    static Fault of(Kind kind, Point point) {
        return new Fault(kind, point, 0);
    }

    static Fault answer(int sqlCode) {
        return new Fault(Kind.ANSWER, Point.BEFORE_REQUEST, sqlCode);
    }

    /** Every fault of the network. */
    static List<Fault> all() {
        List<Fault> faults = new ArrayList<>(List.of(DRIBBLE, TRICKLE));
        for (Kind kind : List.of(Kind.STALL, Kind.CUT, Kind.RESET)) {
            Stream.of(Point.values()).forEach(point -> faults.add(of(kind, point)));
        }
        return faults;
    }

    boolean needsTimeout() {
        return kind == Kind.STALL || kind == Kind.TRICKLE;
    }

    @Override
    public String toString() {
        return kind + " " + point;
    }
}
