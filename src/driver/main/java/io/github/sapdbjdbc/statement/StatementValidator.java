package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.transaction.Transaction;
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

    private final RequestPipeline pipeline;
    private final Transaction transaction;
    private final StatementParser parser;
    private final QueryFactory queries;

    public StatementValidator(
            RequestPipeline pipeline, Transaction transaction, StatementParser parser, QueryFactory queries) {
        this.pipeline = pipeline;
        this.transaction = transaction;
        this.parser = parser;
        this.queries = queries;
    }

    public List<CheckResult> check(StatementContext context, List<String> statements, CheckLevel level)
            throws SQLException, IOException {
        List<ValidationRequest> checks = new ArrayList<>();
        List<Supplier<CheckResult>> results = new ArrayList<>();
        for (String sql : statements) {
            try {
                ValidationRequest check = newRequest(context, sql, level, false);
                checks.add(check);
                results.add(check::result);
            } catch (SQLException e) {
                results.add(() -> new CheckResult(sql, CheckLevel.SYNTAX, e));
            }
        }
        try {
            run(context, checks);
        } finally {
            checks.forEach(ValidationRequest::close);
        }
        return results.stream().map(Supplier::get).toList();
    }

    /** Throws what the driver itself has against the statement. */
    ValidationRequest newRequest(StatementContext context, String given, CheckLevel level, boolean internal)
            throws SQLException {
        CachedQuery query = queries.lookUp(given);
        SqlText sql = query.sql();
        // Some of the others run when they are parsed, and a PARSE of DDL looks up no names anyway.
        boolean parsable = sql.verb().isQuery() || sql.verb().changesRows() || sql.verb() == Verb.CALL;
        if (sql.text().isBlank()) {
            throw Errors.of(SqlState.SYNTAX_ERROR, "the statement is empty");
        }
        if (!parsable && transaction.isAtRiskFromDdl()) {
            throw Errors.of(
                    SqlState.INVALID_TRANSACTION_STATE,
                    "the statement was not checked, since in ORACLE mode that could end the open transaction;"
                            + " commit or roll back first");
        }
        if (parsable && level == CheckLevel.PARSE) {
            StatementPreparer preparer = queries.newPreparer(context, query, internal);
            ParseCommand command = preparer.describeCommand(new StandIns(sql, preparer.sqlMode()).text());
            return new ValidationRequest(parser, context, given, command, preparer);
        }
        int mode = parser.text().segmentMode(sql, internal);
        String prefix = parser.text().prefix(sql, mode, StatementText.ANY_CURSOR);
        return new ValidationRequest(parser, context, given, new ParseCommand(prefix, query.unfilled(), mode, 0), null);
    }

    void run(StatementContext context, List<ValidationRequest> checks) throws SQLException, IOException {
        Deque<ValidationRequest> waiting = new ArrayDeque<>(checks);
        while (!waiting.isEmpty()) {
            exchange(context, waiting);
        }
        for (ValidationRequest check : checks) {
            if (check.needsOwnRequests()) {
                try {
                    check.runAlone();
                } catch (SQLException e) {
                    fail(check, e);
                }
            }
        }
    }

    /** Settles at least the first of the waiting checks. */
    private void exchange(StatementContext context, Deque<ValidationRequest> waiting) throws SQLException, IOException {
        int room;
        try {
            room = waiting.getFirst().room();
        } catch (SQLException e) {
            fail(waiting.removeFirst(), e);
            return;
        }
        List<ValidationRequest> sent = write(pipeline.begin(context, room), waiting);
        if (sent.isEmpty()) {
            return;
        }
        Reply reply = pipeline.exchange(context, TransactionEffect.NONE);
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

    private List<ValidationRequest> write(MessageWriter out, Deque<ValidationRequest> waiting) throws SQLException {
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
                fail(check, e);
            }
            waiting.removeFirst();
        }
        return written;
    }

    /** The end of the session is no verdict on a statement. */
    private void fail(ValidationRequest check, SQLException e) throws SQLException {
        if (pipeline.connection().isClosed()) {
            throw e;
        }
        check.fail(e);
    }
}
