package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Literal;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets the parse ids of one prepared statement, from the cache or from the kernel. */
final class StatementPreparer {
    private static final Logger LOG = LoggerFactory.getLogger(StatementPreparer.class);

    private final Session session;
    private final StatementContext context;
    private final CachedQuery template;
    private final SqlText sql;
    private final int segmentMode;
    private final boolean internal;
    private final String prefix;
    private final boolean shared;
    /** The ids to drop on close, if the cache is not to keep them. */
    private final Set<StatementCache.Key> own = new HashSet<>();

    private StatementCache.@Nullable Key lastKey;
    private @Nullable ServerStatement last;
    private boolean catalogChanged;

    StatementPreparer(Session session, StatementContext context, CachedQuery template, boolean internal) {
        this.session = session;
        this.context = context;
        this.template = template;
        this.internal = internal;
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
     * Whether the statement's values are bound, under a cached id, if they fit. The EXECUTE of an EXPLAIN can end the session.
     */
    boolean isBindable() {
        return sql.isSound() && !template.needsValues() && sql.verb() != Verb.EXPLAIN && !declaresUnion();
    }

    /** The cursor of such a query keeps the name in its text: EXECUTE refuses any other. */
    boolean declaresUnion() {
        return sql.hasSetOperator() && (sql.verb() == Verb.DECLARE || !prefix.isEmpty());
    }

    boolean isInternal() {
        return internal;
    }

    int segmentMode() {
        return segmentMode;
    }

    /** The mode in which the kernel reads the statement. */
    SqlMode sqlMode() {
        return segmentMode == SegmentMode.INTERNAL ? SqlMode.INTERNAL : session.sqlMode();
    }

    /** The statement's description and, if it can be bound, its id. Null if that is not possible without its values. */
    @Nullable
    ServerStatement describe() throws SQLException, IOException {
        ServerStatement known = cachedDescription();
        return known != null || template.needsValues() ? known : describeAfresh();
    }

    @Nullable
    ServerStatement describeAfresh() throws SQLException, IOException {
        StandIns standIns = new StandIns(sql, sqlMode());
        for (FilledText text = standIns.text(); text != null; ) {
            try {
                return keepDescription(parse(text, massByDefault()));
            } catch (SQLException e) {
                text = standIns.after(e);
            }
        }
        template.setDescribable(null);
        return null;
    }

    ServerStatement keepDescription(ServerStatement parsed) {
        template.setDescribable(parsed.text());
        return keep(parsed, massByDefault());
    }

    /**
     * The statement as the kernel describes it with markers in its expressions too, as far as it takes them; or else the
     * plain description. Only few callers need those types, and the others are spared a PARSE that has its risks.
     *
     * @param standIn gives the literal for a marker that the kernel refuses
     */
    @Nullable
    ServerStatement withExpressionTypes(@Nullable ServerStatement plain, StandIn standIn)
            throws SQLException, IOException {
        List<Marker> markers = sql.markers();
        if (markers.stream().noneMatch(marker -> marker.place().isInExpression())
                || sql.verb() == Verb.OTHER
                || (plain != null && plain.withExpressionTypes() != null)) {
            return plain == null ? null : Objects.requireNonNullElse(plain.withExpressionTypes(), plain);
        }
        @Nullable Literal[] literals = new Literal[markers.size()];
        for (int i = 0; i < literals.length; i++) {
            literals[i] = markers.get(i).place() == Place.IN_REPLACE ? standIn.of(markers.get(i)) : null;
        }
        while (true) {
            try {
                ServerStatement typed = parseOnce(new FilledText(sql, literals));
                typed.drop(session.pipeline.deferred());
                if (plain != null) {
                    plain.setWithExpressionTypes(typed);
                }
                return typed;
            } catch (SQLException e) {
                int blamed = StandIns.blamedMarker(sql, e);
                if (!StandIns.mayBlameOperand(e)) {
                    throw e;
                }
                if (blamed < 0 || literals[blamed] != null) {
                    return plain;
                }
                literals[blamed] = standIn.of(markers.get(blamed));
            }
        }
    }

    @Nullable
    ServerStatement describeForApplication() throws SQLException, IOException {
        return withExpressionTypes(describe(), marker -> StandIns.TEXT);
    }

    /** Null if the statement is no query, or its columns are not known before it is executed. */
    @Nullable
    Columns columns(@Nullable ServerStatement parsed) throws SQLException, IOException {
        if (parsed == null || parsed.columns() != null || parsed.function() != FunctionCode.QUERY) {
            return parsed == null ? null : parsed.columns();
        }
        ServerStatement alive = parsed.isUsable() ? parsed : describe();
        return alive == null ? null : describeColumns(session, context, alive);
    }

    interface StandIn {
        Literal of(Marker marker) throws SQLException;
    }

    /** What {@link #describe()} gives, if that needs no request; otherwise null. */
    @Nullable
    ServerStatement cachedDescription() {
        FilledText text = template.describable();
        return text == null ? null : cached(text, massByDefault());
    }

    private @Nullable ServerStatement cached(FilledText text, boolean mass) {
        StatementCache.Key key = lastKey;
        ServerStatement parsed = last;
        if (key != null
                && parsed != null
                && parsed.isUsable()
                && key.mass() == mass
                && key.text().equals(text.text())
                && key.scope().equals(session.cache.scope())) {
            return parsed;
        }
        lastKey = key(text, mass);
        last = session.cache.get(lastKey);
        return last;
    }

    ServerStatement get(FilledText text, boolean mass) throws SQLException, IOException {
        ServerStatement parsed = cached(text, mass);
        return parsed != null ? parsed : keep(parse(text, mass), mass);
    }

    private ServerStatement keep(ServerStatement parsed, boolean mass) {
        if (parsed.id().isAlreadyExecuted()) {
            parsed.forget();
            return parsed;
        }
        StatementCache.Key key = key(parsed.text(), mass);
        session.cache.put(key, parsed);
        if (!shared) {
            own.add(key);
        }
        return parsed;
    }

    /** For a text with values in it, which stays out of the cache. The caller drops the id. */
    ServerStatement parseOnce(FilledText text) throws SQLException, IOException {
        String cursor = declaresUnion() ? session.cursors.newName() : StatementText.ANY_CURSOR;
        return parse(StatementText.prefix(session, sql, segmentMode, cursor), text, false);
    }

    private ServerStatement parse(FilledText text, boolean mass) throws SQLException, IOException {
        return parse(prefix, text, mass);
    }

    private ServerStatement parse(String prefix, FilledText text, boolean mass) throws SQLException, IOException {
        write(session.pipeline.begin(context, StatementText.room(session, prefix + text.text())), prefix, text, mass);
        // Parsing again locks what it has read of the catalog.
        Segment answer = session.pipeline
                .exchange(context, catalogChanged ? TransactionEffect.WORK : TransactionEffect.NONE)
                .segment(0);
        return read(answer, prefix, text);
    }

    int room(FilledText text) throws SQLException {
        return StatementText.room(session, prefix + text.text());
    }

    /** Adds a PARSE to a request, which may hold others. */
    void write(MessageWriter out, FilledText text, boolean mass) throws SQLException {
        write(out, prefix, text, mass);
    }

    private void write(MessageWriter out, String prefix, FilledText text, boolean mass) throws SQLException {
        LOG.debug("Parsing {}", sql);
        int flags = SegmentFlags.WITH_INFO
                | (mass ? SegmentFlags.MASS : 0)
                | (catalogChanged ? SegmentFlags.PARSE_AGAIN : 0);
        session.messageText.write(
                out.segment(MessageType.PARSE, segmentMode, flags), PartKind.COMMAND, prefix + text.text());
    }

    ServerStatement read(Segment answer, FilledText text) throws SQLException, IOException {
        return read(answer, prefix, text);
    }

    private ServerStatement read(Segment answer, String prefix, FilledText text) throws SQLException, IOException {
        catalogChanged = false;
        if (answer.hasFailed()) {
            throw session.errors.failure(answer, context, text, prefix.length());
        }
        try {
            return new ServerStatement(answer, text, sqlMode(), session);
        } catch (SQLException e) {
            session.pipeline.deferred().drop(ParseId.read(answer.requirePart(PartKind.PARSE_ID)));
            throw e;
        }
    }

    /** After the kernel has answered "parse again". */
    void outdated(ServerStatement parsed) {
        parsed.forget();
        catalogChanged = true;
    }

    void close() {
        if (!own.isEmpty()) {
            session.whenFree(() -> own.forEach(session.cache::remove));
        }
    }

    private StatementCache.Key key(FilledText text, boolean mass) {
        return new StatementCache.Key(
                session.cache.scope(), text.text(), segmentMode, mass, text.markers(), shared ? null : this);
    }

    /** For a query whose PARSE did not name the columns. */
    static Columns describeColumns(Session session, StatementContext context, ServerStatement parsed)
            throws SQLException, IOException {
        writeDescribe(session.pipeline.begin(context, Session.OVERHEAD), parsed);
        Segment answer =
                session.pipeline.exchange(context, TransactionEffect.NONE).segment(0);
        if (answer.hasFailed()) {
            throw session.errors.failure(answer, context, null, false);
        }
        Columns columns = requireColumns(answer, session);
        parsed.setColumns(columns);
        return columns;
    }

    static void writeDescribe(MessageWriter out, ServerStatement parsed) {
        parsed.id()
                .writeTo(out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                        .part(PartKind.COMMAND)
                        .putText("DESCRIBE")
                        .part(PartKind.PARSE_ID));
    }

    static Columns requireColumns(Segment answer, Session session) throws SQLException, ProtocolException {
        Columns columns = Columns.read(answer, session);
        if (columns == null) {
            throw Errors.badDescription("the result has no columns");
        }
        return columns;
    }
}
