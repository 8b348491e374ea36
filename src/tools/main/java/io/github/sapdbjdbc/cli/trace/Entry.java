package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.trace.TraceFormat;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of a trace, or its like in a transcript.
 *
 * @param kind one of {@link TraceFormat}
 * @param time null in a transcript
 * @param unanswered of a request, the earlier ones that are still in flight
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Entry(
        int kind, int connection, @Nullable Instant time, byte[] payload, boolean redacted, int unanswered) {}
