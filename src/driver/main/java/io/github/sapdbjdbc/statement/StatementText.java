package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.sql.SQLException;

/** Puts a statement of the application's into a request, in the form that the connection's SQL mode needs. */
public final class StatementText {
    /** Stands in the text of a parsed query; each EXECUTE gives the cursor its real name. */
    static final String ANY_CURSOR = "JDBC_CURSOR";

    private final RequestPipeline pipeline;
    private final SqlMode sqlMode;
    private long cursorCount;

    public StatementText(RequestPipeline pipeline, SqlMode sqlMode) {
        this.pipeline = pipeline;
        this.sqlMode = sqlMode;
    }

    SqlMode sqlMode() {
        return sqlMode;
    }

    public Dialect dialect() {
        return new Dialect(
                pipeline.kernel().has(Capability.COMMA_IN_LIMIT),
                true,
                sqlMode == SqlMode.INTERNAL,
                pipeline.kernel().has(Capability.MANY_MARKERS));
    }

    String newCursorName() {
        return ANY_CURSOR + "_" + ++cursorCount;
    }

    /** ANSI and DB2 mode have no CALL. */
    int segmentMode(SqlText sql, boolean internal) {
        return internal || (sqlMode.isStandard() && sql.verb() == Verb.CALL)
                ? SegmentMode.INTERNAL
                : SegmentMode.SESSION;
    }

    /** ANSI and DB2 mode refuse a bare SELECT. */
    String prefix(SqlText sql, int segmentMode, String cursor) {
        boolean bare = segmentMode == SegmentMode.SESSION
                && sqlMode.isStandard()
                && sql.verb() == Verb.SELECT
                && !sql.selectsInto();
        return bare ? "DECLARE " + Names.quote(cursor) + " CURSOR FOR " : "";
    }

    /** The most characters of a text with values in it, which leaves room for a prefix. */
    int maxFilledLength() {
        return pipeline.maxTextLength() - RequestPipeline.OVERHEAD / 4;
    }

    boolean isUnicode() {
        return pipeline.kernel().unicode();
    }

    /** Adds the text as a segment of a batch. False if the request has no room for it, or its code cannot hold it. */
    public boolean addSegment(MessageWriter out, int segmentMode, String text) {
        if ((long) text.length() * out.code().bytesPerCharacter() >= out.room() - RequestPipeline.OVERHEAD) {
            return false;
        }
        try {
            pipeline.text()
                    .write(
                            out.segment(MessageType.DBS, segmentMode, SegmentFlags.IGNORE_COST_WARNING),
                            PartKind.COMMAND,
                            text);
            return true;
        } catch (SQLException reportedWhenItRunsAlone) {
            out.dropSegment();
            return false;
        }
    }
}
