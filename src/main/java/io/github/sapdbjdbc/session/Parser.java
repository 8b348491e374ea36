package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets the parse ids of one prepared statement, from the cache or from the kernel. */
final class Parser {
    private static final Logger LOG = LoggerFactory.getLogger(Parser.class);

    private final Session session;
    private final Caller caller;
    private final Template template;
    private final SqlText sql;
    private final int segmentMode;
    private final String prefix;
    private final boolean shared;
    /** The ids to drop on close, if the cache is not to keep them. */
    private final Set<StatementCache.Key> own = new HashSet<>();

    private StatementCache.@Nullable Key lastKey;
    private @Nullable Parsed last;
    private boolean catalogChanged;
    private int parseCount;

    Parser(Session session, Caller caller, Template template, boolean internal) {
        this.session = session;
        this.caller = caller;
        this.template = template;
        sql = template.sql();
        segmentMode = StatementText.segmentMode(session, sql, internal);
        prefix = StatementText.prefix(session, sql, segmentMode, StatementText.ANY_CURSOR);
        shared = session.cache.shares(sql.verb());
    }

    /** The id of an INSERT is always that of a mass command, which serves single rows too. */
    boolean massByDefault() {
        return sql.insertsOneRow();
    }

    /**
     * Finds the markers that the kernel cannot type, and parses with a placeholder for each. Null if that is not possible
     * before their values are known.
     */
    @Nullable
    Parsed base() throws SQLException, IOException {
        while (!template.needsValues()) {
            try {
                return get(template.base(), massByDefault());
            } catch (SQLException e) {
                if (e.getErrorCode() == SqlCode.INCOMPATIBLE_TYPES
                        && !template.base().hints().isEmpty()) {
                    template.markNeedsValues();
                    break;
                }
                if (!learnsFrom(e)) {
                    template.forgetUntyped();
                    throw e;
                }
            }
        }
        return null;
    }

    /** Needs no request; null if there would have to be one. */
    @Nullable
    Parsed cached(Variant variant, boolean mass) {
        StatementCache.Key key = lastKey;
        Parsed parsed = last;
        if (key != null
                && parsed != null
                && parsed.isUsable()
                && key.mass() == mass
                && key.variant().equals(variant)
                && key.scope().equals(session.cache.scope())) {
            return parsed;
        }
        lastKey = key(variant, mass);
        last = session.cache.get(lastKey);
        return last;
    }

    Parsed get(Variant variant, boolean mass) throws SQLException, IOException {
        Parsed parsed = cached(variant, mass);
        if (parsed != null) {
            return parsed;
        }
        parsed = parse(variant, mass);
        if (!variant.wrapped().containsAll(parsed.misdescribed())) {
            parsed.drop(session.conversation.riders());
            Set<Integer> wrapped = new HashSet<>(variant.wrapped());
            wrapped.addAll(parsed.misdescribed());
            parsed = parse(new Variant(variant.hints(), wrapped), mass);
        }
        return keep(parsed, variant, mass);
    }

    Parsed keep(Parsed parsed, Variant variant, boolean mass) {
        if (parsed.id().isAlreadyExecuted()) {
            parsed.forget();
            return parsed;
        }
        StatementCache.Key key = key(variant, mass);
        session.cache.put(key, parsed);
        if (!shared) {
            own.add(key);
        }
        return parsed;
    }

    private Parsed parse(Variant variant, boolean mass) throws SQLException, IOException {
        write(session.conversation.begin(caller, room(variant)), variant, mass);
        // Parsing again locks what it has read of the catalog.
        Segment answer = session.conversation
                .exchange(caller, catalogChanged ? Stake.WORK : Stake.NONE)
                .segment(0);
        return read(answer, variant);
    }

    int room(Variant variant) throws SQLException {
        return StatementText.room(
                session, prefix + variant.text(sql), sql.markers().size());
    }

    /** Adds a PARSE to a request, which may hold others. */
    void write(MessageWriter out, Variant variant, boolean mass) throws SQLException {
        LOG.debug("Parsing {}", sql);
        int flags = SegmentFlags.WITH_INFO
                | (mass ? SegmentFlags.MASS : 0)
                | (catalogChanged ? SegmentFlags.PARSE_AGAIN : 0);
        session.wireText.write(
                out.segment(MessageType.PARSE, segmentMode, flags), PartKind.COMMAND, prefix + variant.text(sql));
        variant.writeHints(out, sql.markers().size());
    }

    Parsed read(Segment answer, Variant variant) throws SQLException, IOException {
        catalogChanged = false;
        parseCount++;
        if (SqlCode.isError(answer.sqlCode())) {
            throw session.diagnostics.failure(
                    answer, caller, sql, variant.wrapped().isEmpty(), prefix.length());
        }
        return new Parsed(answer, sql, session);
    }

    /** Whether the error has shown a further marker without a type. */
    boolean learnsFrom(SQLException e) {
        return e.getErrorCode() == SqlCode.UNTYPED_MARKER
                && e instanceof SapDbError error
                && template.markUntyped(error.getStatus().errorPosition());
    }

    /** After the kernel has answered "parse again". */
    void outdated(Parsed parsed) {
        parsed.forget();
        catalogChanged = true;
    }

    int parseCount() {
        return parseCount;
    }

    void close() {
        if (!own.isEmpty()) {
            session.locally(() -> own.forEach(session.cache::remove));
        }
    }

    private StatementCache.Key key(Variant variant, boolean mass) {
        return new StatementCache.Key(
                session.cache.scope(), sql.text(), segmentMode, mass, variant, shared ? null : this);
    }

    /** For a query whose PARSE did not name the columns. */
    static Columns describe(Session session, Caller caller, Parsed parsed) throws SQLException, IOException {
        MessageWriter out = session.conversation.begin(caller, Session.OVERHEAD);
        parsed.id()
                .writeTo(out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                        .part(PartKind.COMMAND)
                        .putText("DESCRIBE")
                        .part(PartKind.PARSE_ID));
        Segment answer = session.conversation.exchange(caller, Stake.NONE).segment(0);
        if (SqlCode.isError(answer.sqlCode())) {
            throw session.diagnostics.failure(answer, caller, null, false);
        }
        Columns columns = requireColumns(answer, session);
        parsed.setColumns(columns);
        return columns;
    }

    static Columns requireColumns(Segment answer, Session session) throws ProtocolException {
        Columns columns = Columns.read(answer, session);
        if (columns == null) {
            throw new ProtocolException("a result has no description");
        }
        return columns;
    }
}
