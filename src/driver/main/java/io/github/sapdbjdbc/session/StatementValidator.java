package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.message.MessageWriter;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** Checks statements without executing them, as many in a request as it and its reply can hold. */
public final class StatementValidator {
    /** What a segment is given in the reply: the longest error text, or the description of a small statement. */
    private static final int REPLY_BYTES = 512;

    private StatementValidator() {}

    public static List<CheckResult> check(Session session, List<String> statements, CheckLevel level)
            throws SQLException {
        StatementContext context = new StatementContext();
        return session.callIn(session.chosenSchema(), context, () -> {
            List<ValidationRequest> checks = new ArrayList<>();
            List<Supplier<CheckResult>> results = new ArrayList<>();
            for (String sql : statements) {
                try {
                    ValidationRequest check = new ValidationRequest(session, context, sql, level, false);
                    checks.add(check);
                    results.add(check::result);
                } catch (SQLException e) {
                    results.add(() -> new CheckResult(sql, CheckLevel.SYNTAX, e));
                }
            }
            try {
                run(session, context, checks);
            } finally {
                checks.forEach(ValidationRequest::close);
            }
            return results.stream().map(Supplier::get).toList();
        });
    }

    static void run(Session session, StatementContext context, List<ValidationRequest> checks)
            throws SQLException, IOException {
        Deque<ValidationRequest> waiting = new ArrayDeque<>(checks);
        while (!waiting.isEmpty()) {
            exchange(session, context, waiting);
        }
        for (ValidationRequest check : checks) {
            if (check.needsOwnRequests()) {
                check.runAlone();
            }
        }
    }

    /** Settles at least the first of the waiting checks. */
    private static void exchange(Session session, StatementContext context, Deque<ValidationRequest> waiting)
            throws SQLException, IOException {
        int room;
        try {
            room = waiting.getFirst().room();
        } catch (SQLException e) {
            waiting.removeFirst().fail(e);
            return;
        }
        List<ValidationRequest> sent = write(session.pipeline.begin(context, room), waiting);
        if (sent.isEmpty()) {
            return;
        }
        Reply reply = session.pipeline.exchange(context, TransactionEffect.NONE);
        List<ValidationRequest> again = new ArrayList<>();
        for (int i = 0; i < sent.size(); i++) {
            if (i > 0 && (i >= reply.size() || ValidationRequest.wasCrowdedOut(reply.segment(i)))) {
                again.add(sent.get(i));
            } else {
                sent.get(i).read(reply.segment(i));
            }
        }
        waiting.addAll(again);
    }

    private static List<ValidationRequest> write(MessageWriter out, Deque<ValidationRequest> waiting)
            throws SQLException {
        List<ValidationRequest> written = new ArrayList<>();
        while (!waiting.isEmpty() && out.segmentCount() < out.capacity() / REPLY_BYTES) {
            ValidationRequest check = waiting.getFirst();
            int segments = out.segmentCount();
            try {
                if (check.room() > out.room()) {
                    break;
                }
                check.write(out);
                written.add(check);
            } catch (SQLException e) {
                // The text is too long, or has a character that the database lacks.
                if (out.segmentCount() > segments) {
                    out.dropSegment();
                }
                check.fail(e);
            }
            waiting.removeFirst();
        }
        return written;
    }
}
