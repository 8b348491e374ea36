package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.session.BoundExecution.BadValue;
import io.github.sapdbjdbc.session.BoundExecution.Done;
import io.github.sapdbjdbc.session.BoundExecution.Misfit;
import io.github.sapdbjdbc.session.BoundExecution.ParseAgain;
import io.github.sapdbjdbc.session.BoundExecution.Result;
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
    private final PreparedQuery prepared;
    private final Session session;
    private final StatementPreparer preparer;
    private final Argument[] arguments;
    private final CursorOptions options;
    private final int commitFlag;
    private final LiteralWriter writer;
    /** Whether an error can only be a refusal of the text, so that nothing has been changed or consumed. */
    private boolean repeatable;

    WrittenExecution(PreparedQuery prepared, Argument[] arguments, CursorOptions options, int commitFlag) {
        this.prepared = prepared;
        this.arguments = arguments;
        this.options = options;
        this.commitFlag = commitFlag;
        session = prepared.session;
        preparer = prepared.preparer;
        writer = new LiteralWriter(prepared, arguments);
    }

    /**
     * @param described null if the statement can be described only with its values
     * @param fresh whether the description is as new as the application's call, so that no table can have changed since
     */
    Result run(@Nullable ServerStatement described, boolean fresh) throws SQLException, IOException {
        FilledText text;
        try {
            text = writer.needsExpressionTypes()
                    ? writer.write(preparer.withExpressionTypes(described, writer::untyped), Typing.OWN)
                    : writer.write(described);
        } catch (SQLDataException e) {
            return new BadValue(e);
        }
        try {
            return send(text, described, fresh);
        } catch (SQLException e) {
            SQLException refusal = requireRefusal(e);
            return fresh || described == null ? sendConverted(text, described, refusal) : outdated(described, refusal);
        }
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

    private Result sendConverted(FilledText first, @Nullable ServerStatement described, SQLException firstRefusal)
            throws SQLException, IOException {
        ServerStatement typed = preparer.withExpressionTypes(described, writer::untyped);
        String refused = first.text();
        SQLException refusal = firstRefusal;
        for (Typing typing : List.of(Typing.MARKER_BUT_FOR_DATES, Typing.MARKER)) {
            FilledText text = writer.write(typed, typing);
            if (!text.text().equals(refused)) {
                try {
                    Result result = send(text, typed, true);
                    if (SqlCode.blamesKind(refusal.getErrorCode())) {
                        prepared.template.noteTyping(arguments, typing);
                    }
                    return result;
                } catch (SQLException e) {
                    refusal = requireRefusal(e);
                    refused = text.text();
                }
            }
        }
        throw refusal;
    }

    private Result send(FilledText text, @Nullable ServerStatement described, boolean fresh)
            throws SQLException, IOException {
        ServerStatement reliedOn = fresh || !writer.hasConverted() ? null : described;
        boolean direct = text.sql().verb() != Verb.CALL
                && text.markers().stream().allMatch(marker -> marker.place() == Place.OUTPUT && prepared.isDescribed());
        if (reliedOn != null && !(direct && reliedOn.function() == FunctionCode.QUERY)) {
            // A change cannot be taken back when its description turns out to be out of date, as a query's rows can.
            return outdated(reliedOn, changed());
        }
        repeatable = true;
        if (!direct) {
            return parseAndExecute(text, described != null);
        }
        Outcome outcome = DirectStatement.run(
                session, prepared.context, text, options, preparer.isInternal(), commitFlag, reliedOn);
        if (reliedOn == null || reliedOn.isUsable()) {
            return new Done(outcome);
        }
        Objects.requireNonNull(outcome.cursor()).close();
        return outdated(reliedOn, changed());
    }

    private Result parseAndExecute(FilledText text, boolean wasDescribed) throws SQLException, IOException {
        ServerStatement once = preparer.parseOnce(text);
        repeatable = false;
        try {
            prepared.noteOutputs(once);
            prepared.checkAllSet(arguments);
            Result result = BoundExecution.run(prepared, once, arguments, options, commitFlag);
            if (result instanceof Misfit misfit) {
                return wasDescribed ? new BadValue(once.inputs().misfit(misfit.marker(), arguments)) : run(once, true);
            }
            return result;
        } finally {
            once.drop(session.pipeline.deferred());
        }
    }

    private Result outdated(ServerStatement described, SQLException error) {
        described.drop(session.pipeline.deferred());
        return new ParseAgain(error);
    }

    private static SQLException changed() {
        return Errors.of(SqlState.GENERAL, "the tables of the statement keep being altered");
    }
}
