package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Paging;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.TypeHints;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement that is parsed once and executed with arguments. */
public final class Prepared {
    /** As often as the vendor's driver tries. */
    static final int MAX_PARSE_AGAIN = 10;

    final Session session;
    final Caller caller;
    final Parser parser;

    private final Template template;
    private final SqlText sql;
    private final boolean internal;
    /** Whether it goes as text each time: some statements run when they are parsed, and DDL gains nothing by it. */
    private final boolean direct;
    /** Null while nothing has been parsed. */
    private @Nullable Parsed described;

    private int parameterCount;

    private Prepared(Session session, Caller caller, Template template, boolean internal) {
        this.session = session;
        this.caller = caller;
        this.template = template;
        this.internal = internal;
        sql = template.sql();
        parser = new Parser(session, caller, template, internal);
        direct = sql.verb() == Verb.CREATE_ROUTINE
                || (sql.verb() == Verb.EXPLAIN && sql.markers().isEmpty())
                || (sql.verb() == Verb.OTHER
                        && sql.markers().stream().noneMatch(marker -> sql.text().charAt(marker.start()) == '?'));
    }

    /** Makes of a statement's text the text to send. */
    public interface Rewrite {
        SqlText apply(SqlText sql) throws SQLException;
    }

    /** An internal text is the driver's own, and so in INTERNAL mode whatever the session's. */
    public static Prepared prepare(Session session, Caller caller, String text, Rewrite rewrite, boolean internal)
            throws SQLException {
        return session.call(caller, () -> {
            Template template = session.cache.template(text, session.dialect());
            SqlText sql = rewrite.apply(template.sql());
            Prepared prepared = new Prepared(
                    session, caller, sql.equals(template.sql()) ? template : template.rewritten(sql), internal);
            if (!prepared.direct) {
                Parsed parsed = prepared.parser.base();
                prepared.described = parsed;
                prepared.parameterCount = parsed == null ? sql.parameterCount() : parsed.parameterCount();
            }
            return prepared;
        });
    }

    public SqlText sql() {
        return sql;
    }

    public int parameterCount() {
        return parameterCount;
    }

    public List<Parameter> parameters() {
        return described == null ? Collections.nCopies(parameterCount, Parameter.UNDESCRIBED) : described.parameters();
    }

    /** Null if there is no result, or its columns are not known before it is executed. */
    public @Nullable Columns columns() throws SQLException {
        if (described == null || described.function() != FunctionCode.QUERY) {
            return described == null ? null : described.columns();
        }
        return session.call(caller, () -> {
            Parsed parsed = Objects.requireNonNullElse(parser.base(), described);
            Columns columns = parsed.columns();
            return columns != null ? columns : Parser.describe(session, caller, parsed);
        });
    }

    public void checkAllSet(Argument[] arguments) throws SQLException {
        if (described != null) {
            described.inputs().checkAllSet(arguments);
        } else {
            for (int i = 0; i < arguments.length; i++) {
                Inputs.checkSet(arguments, i);
            }
        }
    }

    public Outcome execute(Argument[] arguments, CursorOptions options) throws SQLException {
        checkAllSet(arguments);
        return Execution.call(session, caller, sql, 0, () -> run(arguments, options, session.commitFlag()));
    }

    public void close() {
        parser.close();
    }

    /** Whether many rows can go as one mass command, each counting 1. */
    boolean isMassInsert() {
        return described != null
                && described.id().isMassCommand()
                && template.base().equals(Variant.PLAIN);
    }

    Outcome run(Argument[] given, CursorOptions wanted, int commitFlag) throws SQLException, IOException {
        if (direct) {
            return DirectStatement.run(session, caller, sql, wanted, internal, commitFlag);
        }
        if (sql.verb() == Verb.CALL
                && described != null
                && !described.inputs().longs().isEmpty()) {
            return Subtransaction.around(session, () -> runParsed(given, wanted, 0));
        }
        return runParsed(given, wanted, commitFlag);
    }

    private Outcome runParsed(Argument[] given, CursorOptions wanted, int commitFlag) throws SQLException, IOException {
        CursorOptions options = wanted.paged(sql.paging(), given);
        Argument[] arguments = withCappedLimit(given, options.skippedRows());
        for (Argument argument : arguments) {
            session.readAhead(argument, session.conversation.capacity());
        }
        Variant variant = variantFor(arguments);
        int parsesBefore = parser.parseCount();
        for (int refusals = 0; ; ) {
            Parsed parsed;
            try {
                parsed = checked(parser.get(variant, parser.massByDefault()));
            } catch (SQLException e) {
                if (!template.needsValues() || !parser.learnsFrom(e)) {
                    throw e;
                }
                variant = variantFor(arguments);
                continue;
            }
            Opening opening = new Opening(session, caller, sql, options, false);
            MessageWriter out = opening.begin(Session.OVERHEAD + parsed.inputs().rowLength());
            parsed.singleRowId()
                    .writeTo(out.segment(
                                    MessageType.EXECUTE,
                                    SegmentMode.SESSION,
                                    SegmentFlags.IGNORE_COST_WARNING | opening.flags())
                            .part(PartKind.PARSE_ID));
            opening.writeParts(out);
            LongWriter longs = new LongWriter(session, caller, parsed, arguments);
            try {
                int misfit = writeRow(out, parsed, arguments, longs);
                if (misfit != Inputs.ALL_FIT) {
                    variant = widen(variant, parsed, misfit, arguments);
                    arguments = fit(variant, arguments);
                    continue;
                }
            } catch (SQLDataException e) {
                if (parser.parseCount() != parsesBefore) {
                    throw e;
                }
                // The column may have been widened since the statement was parsed.
                parsed.drop(session.conversation.riders());
                continue;
            }
            Reply reply = opening.exchange(out, longs.isComplete() ? commitFlag : 0, parsed.columns());
            if (reply.segment(0).sqlCode() == SqlCode.PARSE_AGAIN && ++refusals < MAX_PARSE_AGAIN) {
                parser.outdated(parsed);
                continue;
            }
            described = described == null || variant.equals(template.base()) || parsed.outputs() != null
                    ? parsed
                    : described;
            return longs.finish(reply, opening);
        }
    }

    /** Hibernate asks for an offset alone with the highest int as the count. */
    private Argument[] withCappedLimit(Argument[] arguments, long offset) throws SQLException {
        Paging paging = sql.paging();
        int count = paging == null ? -1 : paging.count().parameter();
        if (count < 0
                || count >= arguments.length
                || arguments[count].toBigDecimal().doubleValue() <= (double) Paging.maxCount(offset)) {
            return arguments;
        }
        Argument[] capped = arguments.clone();
        capped[count] = new Argument();
        capped[count].setLong(Paging.maxCount(offset));
        return capped;
    }

    /** A new PARSE may describe other types, but not other parameters. */
    Parsed checked(Parsed parsed) throws SQLException, ProtocolException {
        if (parsed.parameterCount() != parameterCount) {
            throw new ProtocolException("the number of a statement's parameters has changed");
        }
        if (parsed.inputs().rowLength() > session.conversation.capacity() - Session.OVERHEAD) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "the parameters of the statement take " + parsed.inputs().rowLength()
                            + " bytes, more than a packet holds");
        }
        return parsed;
    }

    private static int writeRow(MessageWriter out, Parsed parsed, Argument[] arguments, LongWriter longs)
            throws SQLException {
        if (parsed.inputs().rowLength() == 0) {
            return Inputs.ALL_FIT;
        }
        int rowStart = out.part(PartKind.DATA).reserve(parsed.inputs().rowLength());
        int misfit = parsed.inputs().write(arguments, out.bytes(), rowStart);
        if (misfit == Inputs.ALL_FIT) {
            longs.writeBehindRow(out, rowStart);
        }
        return misfit;
    }

    /** Gives each marker that has no type of its own the type of its value. */
    Variant variantFor(Argument[] arguments) throws SQLException {
        Variant variant = template.base();
        if (!variant.hints().isEmpty()) {
            for (int marker : template.base().hints().keySet()) {
                Argument argument = arguments[sql.markers().get(marker).parameter()];
                CodePage codePage = session.format().codePage();
                if (variant.wrapped().contains(marker)
                        && argument.kind() != Argument.Kind.BYTES
                        && !argument.isStream()) {
                    // What is concatenated is text, whatever it was set as.
                    String text = argument.hasValue() ? argument.toText(codePage) : "";
                    argument = new Argument();
                    argument.setString(text);
                }
                variant = variant.withHint(
                        marker,
                        TypeHints.forValue(argument, codePage, session.kernel().unicode()));
            }
        }
        return variant;
    }

    Argument[] fit(Variant variant, Argument[] arguments) throws SQLException {
        return variant.fit(sql, arguments, session.format().codePage());
    }

    Variant widen(Variant variant, Parsed parsed, int marker, Argument[] arguments) throws SQLException {
        Argument argument = arguments[parsed.parameterOf(marker)];
        Variant wider = variant.widen(
                sql,
                marker,
                parsed.slot(marker),
                TypeHints.wider(
                        parsed.slot(marker),
                        argument,
                        session.format().codePage(),
                        session.kernel().unicode()));
        if (wider == null) {
            throw parsed.inputs().misfit(marker, arguments);
        }
        return wider;
    }
}
