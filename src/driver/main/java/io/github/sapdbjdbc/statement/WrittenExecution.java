package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One execution with the values written as literals. */
final class WrittenExecution {
    private final DirectExecutor direct;
    private final BoundExecutor bound;
    private final LiteralWriter writer;
    private final PreparedQuery prepared;
    private final Argument[] arguments;
    private final CursorOptions options;
    private final int commitFlag;

    /** Whether an error can only be a refusal of the text, so that nothing has been changed or consumed. */
    private boolean repeatable;

    WrittenExecution(
            DirectExecutor direct,
            BoundExecutor bound,
            LiteralWriter writer,
            PreparedQuery prepared,
            Argument[] arguments,
            CursorOptions options,
            int commitFlag) {
        this.direct = direct;
        this.bound = bound;
        this.writer = writer;
        this.prepared = prepared;
        this.arguments = arguments;
        this.options = options;
        this.commitFlag = commitFlag;
    }

    Attempt run(Description description) throws SQLException, IOException {
        ServerStatement described = description.statement();
        FilledText text;
        try {
            text = writer.needsExpressionTypes()
                    ? writer.write(withExpressionTypes(described), Typing.OWN)
                    : writer.write(described);
        } catch (SQLDataException e) {
            return new Attempt.BadValue(e);
        }
        try {
            return description instanceof Description.Cached cached && writer.hasConverted()
                    ? sendIfStillDescribedBy(cached.statement(), text)
                    : send(text, described != null);
        } catch (SQLException e) {
            SQLException refusal = requireRefusal(e);
            return description instanceof Description.Cached cached
                    ? outdated(cached.statement(), refusal)
                    : sendConverted(text, described, refusal);
        }
    }

    private @Nullable ServerStatement withExpressionTypes(@Nullable ServerStatement described)
            throws SQLException, IOException {
        return prepared.preparer().withExpressionTypes(described, writer::untyped);
    }

    /** Throws any error that other literals would not mend, or after which the statement must not be sent again. */
    private SQLException requireRefusal(SQLException e) throws SQLException {
        if (repeatable
                && e instanceof SapDbError error
                && SqlCode.blamesType(e.getErrorCode())
                && !error.getStatus().warnings().contains(WarningFlag.RAISED_BY_STOP)) {
            return e;
        }
        throw e;
    }

    private Attempt sendConverted(FilledText first, @Nullable ServerStatement described, SQLException firstRefusal)
            throws SQLException, IOException {
        ServerStatement typed = withExpressionTypes(described);
        String refused = first.text();
        SQLException refusal = firstRefusal;
        for (Typing typing : List.of(Typing.MARKER_BUT_FOR_DATES, Typing.MARKER)) {
            FilledText text = writer.write(typed, typing);
            if (!text.text().equals(refused)) {
                try {
                    Attempt attempt = send(text, typed != null);
                    if (SqlCode.blamesKind(refusal.getErrorCode())) {
                        prepared.query().noteTyping(arguments, typing);
                    }
                    return attempt;
                } catch (SQLException e) {
                    refusal = requireRefusal(e);
                    refused = text.text();
                }
            }
        }
        throw refusal;
    }

    private Attempt send(FilledText text, boolean wasDescribed) throws SQLException, IOException {
        repeatable = true;
        return needsNoParse(text) ? new Attempt.Done(sendDirect(text, null)) : parseAndExecute(text, wasDescribed);
    }

    /** For a text that is right only while the description is, which the same request asks. */
    private Attempt sendIfStillDescribedBy(ServerStatement cached, FilledText text) throws SQLException, IOException {
        if (!needsNoParse(text) || cached.function() != FunctionCode.QUERY) {
            // A change cannot be taken back when its description turns out to be out of date, as a query's rows can.
            return outdated(cached, changed());
        }
        repeatable = true;
        Outcome outcome = sendDirect(text, cached);
        if (cached.isUsable()) {
            return new Attempt.Done(outcome);
        }
        Objects.requireNonNull(outcome.cursor()).close();
        return outdated(cached, changed());
    }

    private boolean needsNoParse(FilledText text) {
        return text.sql().verb() != Verb.CALL
                && text.markers().stream().allMatch(marker -> marker.place() == Place.OUTPUT && prepared.isDescribed());
    }

    private Outcome sendDirect(FilledText text, @Nullable ServerStatement toVerify) throws SQLException, IOException {
        return direct.run(prepared.context(), text, options, prepared.isInternal(), commitFlag, toVerify);
    }

    private Attempt parseAndExecute(FilledText text, boolean wasDescribed) throws SQLException, IOException {
        ServerStatement once = prepared.preparer().parseOnce(text);
        repeatable = false;
        try {
            prepared.noteOutputs(once);
            prepared.checkAllSet(arguments);
            Attempt attempt = bound.run(prepared, once, arguments, options, commitFlag);
            if (attempt instanceof Attempt.Misfit misfit) {
                return wasDescribed
                        ? new Attempt.BadValue(once.inputs().misfit(misfit.marker(), arguments))
                        : run(new Description.Fresh(once));
            }
            return attempt;
        } finally {
            once.drop();
        }
    }

    private static Attempt outdated(ServerStatement described, SQLException error) {
        described.drop();
        return new Attempt.ParseAgain(error);
    }

    private static SQLException changed() {
        return Errors.of(SqlState.GENERAL, "the tables of the statement keep being altered");
    }
}
