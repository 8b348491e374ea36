package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.SqlText;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The check of one statement: its segment in a request, and what the answer to that means. */
final class ValidationRequest {
    private static final int PACKET_TOO_SMALL = -1114;

    private final StatementParser parser;
    private final StatementContext context;
    private final String given;
    private final ParseCommand command;

    /** Null if only the grammar is checked. */
    private final @Nullable StatementPreparer preparer;

    private boolean needsOwnRequests;
    private int function;
    private @Nullable ServerStatement parsed;
    private @Nullable SQLException error;

    ValidationRequest(
            StatementParser parser,
            StatementContext context,
            String given,
            ParseCommand command,
            @Nullable StatementPreparer preparer) {
        this.parser = parser;
        this.context = context;
        this.given = given;
        this.command = command;
        this.preparer = preparer;
    }

    /** Whether it has to go on alone after the request that it has shared. */
    boolean needsOwnRequests() {
        return needsOwnRequests;
    }

    int room() throws SQLException {
        return parser.room(command);
    }

    void write(MessageWriter out) throws SQLException {
        if (preparer != null) {
            parser.write(out, command);
        } else {
            parser.writeSyntaxCheck(out, command);
        }
    }

    void read(Segment answer) throws IOException {
        function = answer.function();
        try {
            if (preparer == null) {
                parser.check(answer, context, command);
            } else {
                forgetEarlierParse(preparer);
                parsed = preparer.readDescription(answer, command);
            }
        } catch (SQLException e) {
            needsOwnRequests = preparer != null
                    && (wasCrowdedOut(answer)
                            || e.getErrorCode() == SqlCode.UNTYPED_MARKER
                            || (!sql().isSound() && StandIns.mayBlameOperand(e)));
            error = needsOwnRequests ? null : e;
        }
    }

    /** All replies share one packet, and the descriptions before this one may have filled it. */
    static boolean wasCrowdedOut(Segment answer) {
        return answer.sqlCode() == PACKET_TOO_SMALL;
    }

    /** Parses as {@code prepareStatement} does, which tries other stand-ins for those that the kernel refuses. */
    void runAlone() throws SQLException, IOException {
        parsed = Objects.requireNonNull(preparer).describeAfresh();
    }

    /** The catalog may have changed since. */
    private static void forgetEarlierParse(StatementPreparer preparer) {
        ServerStatement earlier = preparer.cachedDescription();
        if (earlier != null) {
            earlier.drop();
        }
    }

    void fail(SQLException e) {
        error = e;
    }

    CheckResult result() {
        return new CheckResult(given, preparer == null ? CheckLevel.SYNTAX : CheckLevel.PARSE, error);
    }

    SqlText sql() {
        return command.text().sql();
    }

    int function() {
        return parsed == null ? function : parsed.function();
    }

    /** Null if only the grammar was checked. */
    @Nullable
    StatementPreparer preparer() {
        return preparer;
    }

    /** Gives up the parse id, unless the cache is to keep it. */
    void close() {
        if (preparer != null) {
            preparer.close();
        }
    }
}
