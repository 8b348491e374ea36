package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.value.ValueFormat;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The PARSE, SYNTAX and DESCRIBE requests of a connection, and the descriptions that they bring. */
public final class StatementParser {
    private static final Logger LOG = LoggerFactory.getLogger(StatementParser.class);

    private final RequestPipeline pipeline;
    private final StatementText text;
    private final ValueFormat format;

    public StatementParser(RequestPipeline pipeline, StatementText text, ValueFormat format) {
        this.pipeline = pipeline;
        this.text = text;
        this.format = format;
    }

    StatementText text() {
        return text;
    }

    /** For {@link ServerStatement#isOlderThan}. */
    long requestCount() {
        return pipeline.requestCount();
    }

    /** The mode in which the kernel reads a segment. */
    SqlMode sqlMode(int segmentMode) {
        return segmentMode == SegmentMode.INTERNAL ? SqlMode.INTERNAL : text.sqlMode();
    }

    /** Returns the answer, for {@link #read}. */
    Segment send(StatementContext context, ParseCommand command) throws SQLException, IOException {
        write(pipeline.begin(context, room(command)), command);
        // Parsing again locks what it has read of the catalog.
        boolean again = (command.flags() & SegmentFlags.PARSE_AGAIN) != 0;
        return pipeline.exchange(context, again ? TransactionEffect.WORK : TransactionEffect.NONE)
                .segment(0);
    }

    int room(ParseCommand command) throws SQLException {
        return pipeline.roomFor(command.wholeText());
    }

    /** Adds a PARSE to a request, which may hold others. */
    void write(MessageWriter out, ParseCommand command) throws SQLException {
        LOG.debug("Parsing {}", command.text().sql());
        write(out, MessageType.PARSE, command);
    }

    void writeSyntaxCheck(MessageWriter out, ParseCommand command) throws SQLException {
        write(out, MessageType.SYNTAX, command);
    }

    private void write(MessageWriter out, int messageType, ParseCommand command) throws SQLException {
        out.segment(messageType, command.segmentMode(), command.flags());
        pipeline.text().write(out, PartKind.COMMAND, command.wholeText());
    }

    void check(Segment answer, StatementContext context, ParseCommand command) throws SQLException, ProtocolException {
        if (answer.hasFailed()) {
            throw pipeline.errors()
                    .failure(answer, context, command.text(), command.prefix().length());
        }
    }

    ServerStatement read(Segment answer, StatementContext context, ParseCommand command)
            throws SQLException, ProtocolException {
        check(answer, context, command);
        ServerStatement.Handle handle = new ServerStatement.Handle(
                ParseId.read(answer.requirePart(PartKind.PARSE_ID)), pipeline.requestCount(), pipeline.deferred());
        try {
            return new ServerStatement(
                    handle, answer, command.text(), sqlMode(command.segmentMode()), pipeline.text(), format);
        } catch (SQLException e) {
            handle.drop();
            throw e;
        }
    }

    /** Null if the answer describes no result. */
    @Nullable
    Columns columns(Segment answer) throws SQLException, ProtocolException {
        return Columns.read(answer, pipeline.text(), format);
    }

    /** For a query whose PARSE did not name the columns. */
    Columns describe(StatementContext context, ServerStatement statement) throws SQLException, IOException {
        statement.writeDescribe(pipeline.begin(context, RequestPipeline.OVERHEAD));
        Segment answer = pipeline.exchange(context, TransactionEffect.NONE).segment(0);
        if (answer.hasFailed()) {
            throw pipeline.errors().failure(answer, context, null);
        }
        Columns columns = requireColumns(answer);
        statement.setColumns(columns);
        return columns;
    }

    Columns describeCursor(String name) throws SQLException, IOException {
        return requireColumns(
                pipeline.command("DESCRIBE " + Names.quote(name), SegmentMode.INTERNAL, 0, TransactionEffect.NONE));
    }

    /** The name that the answer gives its cursor, or else the one that was asked for. */
    String cursorName(Segment answer, String asked) {
        Part named = answer.part(PartKind.CURSOR_NAME);
        return named == null || named.length() == 0
                ? asked
                : pipeline.text().decode(named).stripTrailing();
    }

    private Columns requireColumns(Segment answer) throws SQLException, ProtocolException {
        Columns columns = columns(answer);
        if (columns == null) {
            throw Errors.badDescription("the result has no columns");
        }
        return columns;
    }
}
