package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.transaction.Transaction;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.sql.SQLException;

/**
 * Executes prepared statements. One gives what the kernel gives for the same statement with literals, so a value is
 * bound only where the kernel is known to treat the two alike, and written everywhere else.
 */
public final class PreparedExecutor {
    /** As often as the vendor's driver tries. */
    private static final int MAX_PARSE_AGAIN = 10;

    private final Transaction transaction;
    private final DirectExecutor direct;
    private final BoundExecutor bound;
    private final LiteralRules literals;

    public PreparedExecutor(
            Transaction transaction, DirectExecutor direct, BoundExecutor bound, LiteralRules literals) {
        this.transaction = transaction;
        this.direct = direct;
        this.bound = bound;
        this.literals = literals;
    }

    public Outcome run(PreparedQuery prepared, Argument[] arguments, CursorOptions options, int commitFlag)
            throws SQLException, IOException {
        if (prepared.isDirect()) {
            return direct.run(prepared.context(), prepared.sql(), options, prepared.isInternal(), commitFlag);
        }
        if (!prepared.isInternal()) {
            transaction.commitBeforeDdl(prepared.sql());
        }
        return prepared.mayFeedProcedure()
                ? transaction.undoIfInputFails(() -> runParsed(prepared, arguments, options, 0))
                : runParsed(prepared, arguments, options, commitFlag);
    }

    private Outcome runParsed(PreparedQuery prepared, Argument[] arguments, CursorOptions wanted, int commitFlag)
            throws SQLException, IOException {
        CursorOptions options = RowLimits.bound(wanted, prepared.sql().paging(), arguments);
        bound.readAhead(arguments);
        prepared.normalize(arguments);
        long requestsBefore = prepared.preparer().requestCount();
        SerialLookup serial = new SerialLookup(direct, prepared.context(), prepared.sql(), commitFlag);
        for (int tries = 1; ; tries++) {
            Description description = Description.of(prepared.describe(), requestsBefore);
            Attempt attempt = bindOrWrite(prepared, description, arguments, options, serial);
            if (attempt instanceof Attempt.Done done) {
                return serial.complete(done.outcome());
            }
            if (attempt instanceof Attempt.BadValue bad) {
                // The value may fit a column that has been altered since.
                if (!(description instanceof Description.Cached cached)) {
                    throw bad.error();
                }
                cached.statement().drop();
            } else if (attempt instanceof Attempt.ParseAgain again && tries >= MAX_PARSE_AGAIN) {
                throw again.error();
            }
        }
    }

    private Attempt bindOrWrite(
            PreparedQuery prepared,
            Description description,
            Argument[] arguments,
            CursorOptions options,
            SerialLookup serial)
            throws SQLException, IOException {
        ServerStatement statement = description.statement();
        if (statement != null && prepared.preparer().isBindable()) {
            Attempt attempt = bound.run(prepared, statement, arguments, options, serial.startUnlessPlain());
            if (!(attempt instanceof Attempt.Misfit)) {
                return attempt;
            }
        }
        LiteralWriter writer = new LiteralWriter(literals, prepared, arguments);
        return new WrittenExecution(direct, bound, writer, prepared, arguments, options, serial.start())
                .run(description);
    }

    /**
     * Adds one entry of a batch to the request, with its values written. False if it has to run alone; a conversion
     * needs a description that is as new as the batch, which it then gets.
     */
    public boolean addWritten(
            MessageWriter out,
            PreparedQuery prepared,
            ServerStatement described,
            Argument[] arguments,
            long requestsBeforeBatch) {
        try {
            LiteralWriter writer = new LiteralWriter(literals, prepared, arguments);
            FilledText text = writer.write(described);
            return text.markers().isEmpty()
                    && !(writer.hasConverted() && described.isOlderThan(requestsBeforeBatch))
                    && literals.text().addSegment(out, prepared.preparer().segmentMode(), text.text());
        } catch (SQLException reportedWhenItRunsAlone) {
            return false;
        }
    }
}
