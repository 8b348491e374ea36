package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;

/**
 * The cursor that a statement may open, as far as that is settled before it is sent.
 *
 * @param name empty if there can be none
 */
public record CursorPlan(String name, CursorOptions options, Access access, FirstRows firstRows) {
    /** The name under which programs select from the result of an EXPLAIN. */
    private static final String PLAN_NAME = "SHOW";

    /** How the statement reaches the kernel. Only a plain EXECUTE can bound the kernel's own first fetch. */
    public enum Route {
        DIRECT,
        EXECUTE,
        MASS_EXECUTE
    }

    /** How the rows will be read. */
    enum Access {
        FORWARD,
        SCROLLING,
        /** WHERE CURRENT OF may follow, which acts on the row fetched last. */
        POSITIONED,
        /** The result of an EXPLAIN, which the kernel is to keep when it has been read. */
        PLAN
    }

    /** How the first block comes. */
    enum FirstRows {
        /** The statement changes rows. */
        NONE,
        /** The kernel fetches it by itself. */
        WITH_REPLY,
        /** A FETCH follows in the same request, if it can. */
        BY_SECOND_SEGMENT,
        ON_DEMAND
    }

    static CursorPlan of(
            SqlText sql, CursorOptions wanted, Route route, StatementText text, ServerCapabilities kernel) {
        Access access = access(sql, wanted, text.sqlMode());
        boolean rowByRow = sql.isForUpdate() && !kernel.has(Capability.MASS_FETCH_FOR_UPDATE);
        CursorOptions options = options(sql, rowByRow ? wanted.withRowByRow() : wanted, access);
        if (sql.verb().changesRows()) {
            return new CursorPlan("", options, access, FirstRows.NONE);
        }
        // With LIMIT the kernel's own first fetch ruins the cursor.
        boolean kernelFetches = kernel.has(Capability.FORWARD_ONLY_CURSORS)
                && access == Access.FORWARD
                && !sql.isForReuse()
                && !sql.isLimited()
                && (route == Route.EXECUTE || !boundsBlocks(options));
        FirstRows firstRows = kernelFetches
                ? FirstRows.WITH_REPLY
                : sql.verb() == Verb.SELECT && !sql.selectsInto() ? FirstRows.BY_SECOND_SEGMENT : FirstRows.ON_DEMAND;
        return new CursorPlan(
                options.name() != null ? options.name() : text.newCursorName(), options, access, firstRows);
    }

    private static Access access(SqlText sql, CursorOptions wanted, SqlMode mode) {
        if (sql.verb() == Verb.EXPLAIN && wanted.name() == null && !mode.isStandard()) {
            return Access.PLAN;
        }
        if (sql.isForUpdate() || (mode == SqlMode.ANSI && (wanted.name() != null || sql.verb() == Verb.DECLARE))) {
            return Access.POSITIONED;
        }
        return wanted.scrollable() ? Access.SCROLLING : Access.FORWARD;
    }

    private static CursorOptions options(SqlText sql, CursorOptions wanted, Access access) {
        return switch (access) {
            case PLAN -> new CursorOptions(true, 0, wanted.maxRows(), PLAN_NAME);
            // Only in a copy can a row be fetched again, to make it the last one.
            case POSITIONED ->
                wanted.fetchSize() == 0 && !(sql.isForReuse() && wanted.scrollable())
                        ? wanted.withFetchSize(1)
                        : wanted;
            case FORWARD, SCROLLING -> wanted;
        };
    }

    static boolean boundsBlocks(CursorOptions options) {
        return options.fetchSize() > 0 || options.maxRows() > 0;
    }

    /** For the statement's segment. */
    int flags(ServerCapabilities kernel) {
        if (firstRows == FirstRows.NONE || firstRows == FirstRows.WITH_REPLY) {
            return 0;
        }
        boolean scrollable = access != Access.FORWARD && kernel.has(Capability.FORWARD_ONLY_CURSORS);
        return SegmentFlags.NO_IMPLICIT_FETCH | (scrollable ? SegmentFlags.SCROLLABLE : 0);
    }
}
