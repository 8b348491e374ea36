package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Literal;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gets the parse ids of one prepared statement, from the cache or from the kernel. */
public final class StatementPreparer {
    private final StatementParser parser;
    private final StatementCache cache;
    private final StatementContext context;
    private final CachedQuery query;
    private final SqlText sql;
    private final int segmentMode;
    private final String prefix;
    private final boolean shared;

    /** The ids to drop on close, if the cache is not to keep them. */
    private final Set<StatementCache.Key> own = new HashSet<>();

    private StatementCache.@Nullable Key lastKey;
    private @Nullable ServerStatement last;
    private boolean catalogChanged;

    interface StandIn {
        Literal of(Marker marker) throws SQLException;
    }

    StatementPreparer(
            StatementParser parser,
            StatementCache cache,
            StatementContext context,
            CachedQuery query,
            boolean internal) {
        this.parser = parser;
        this.cache = cache;
        this.context = context;
        this.query = query;
        sql = query.sql();
        segmentMode = parser.text().segmentMode(sql, internal);
        prefix = parser.text().prefix(sql, segmentMode, StatementText.ANY_CURSOR);
        shared = cache.shares(sql.verb());
    }

    /** The id of an INSERT is always that of a mass command, which serves single rows too. */
    private boolean massByDefault() {
        return sql.insertsOneRow();
    }

    /**
     * Whether the statement's values are bound, under a cached id, if they fit. The EXECUTE of an EXPLAIN can end the session.
     */
    public boolean isBindable() {
        return sql.isSound() && !query.needsValues() && sql.verb() != Verb.EXPLAIN && !declaresUnion();
    }

    /** The cursor of such a query keeps the name in its text: EXECUTE refuses any other. */
    boolean declaresUnion() {
        return sql.hasSetOperator() && (sql.verb() == Verb.DECLARE || !prefix.isEmpty());
    }

    int segmentMode() {
        return segmentMode;
    }

    /** The mode in which the kernel reads the statement. */
    SqlMode sqlMode() {
        return parser.sqlMode(segmentMode);
    }

    /** For {@link ServerStatement#isOlderThan}. */
    public long requestCount() {
        return parser.requestCount();
    }

    /** The statement's description and, if it can be bound, its id. Null if that is not possible without its values. */
    @Nullable
    ServerStatement describe() throws SQLException, IOException {
        ServerStatement known = cachedDescription();
        return known != null || query.needsValues() ? known : describeAfresh();
    }

    @Nullable
    ServerStatement describeAfresh() throws SQLException, IOException {
        StandIns standIns = new StandIns(sql, sqlMode());
        for (FilledText text = standIns.text(); text != null; ) {
            try {
                ParseCommand command = describeCommand(text);
                return readDescription(parser.send(context, command), command);
            } catch (SQLException e) {
                text = standIns.after(e);
            }
        }
        query.setDescribable(null);
        return null;
    }

    ParseCommand describeCommand(FilledText text) {
        return command(prefix, text, massByDefault());
    }

    /** Takes the answer to a {@link #describeCommand}. */
    ServerStatement readDescription(Segment answer, ParseCommand command) throws SQLException, IOException {
        ServerStatement described = read(answer, command);
        query.setDescribable(described.text());
        return keep(described, massByDefault());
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
                typed.drop();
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
        return alive == null ? null : parser.describe(context, alive);
    }

    /** What {@link #describe()} gives, if that needs no request; otherwise null. */
    public @Nullable ServerStatement cachedDescription() {
        FilledText text = query.describable();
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
                && key.scope().equals(cache.scope())) {
            return parsed;
        }
        lastKey = key(text, mass);
        last = cache.get(lastKey);
        return last;
    }

    /** The statement with all of its markers. */
    public ServerStatement parseUnfilled(boolean mass) throws SQLException, IOException {
        ServerStatement parsed = cached(query.unfilled(), mass);
        return parsed != null ? parsed : keep(parse(command(prefix, query.unfilled(), mass)), mass);
    }

    private ServerStatement keep(ServerStatement parsed, boolean mass) {
        if (parsed.id().isAlreadyExecuted()) {
            parsed.forget();
            return parsed;
        }
        StatementCache.Key key = key(parsed.text(), mass);
        cache.put(key, parsed);
        if (!shared) {
            own.add(key);
        }
        return parsed;
    }

    /** For a text with values in it, which stays out of the cache. The caller drops the id. */
    ServerStatement parseOnce(FilledText text) throws SQLException, IOException {
        String cursor = declaresUnion() ? parser.text().newCursorName() : StatementText.ANY_CURSOR;
        return parse(command(parser.text().prefix(sql, segmentMode, cursor), text, false));
    }

    private ParseCommand command(String prefix, FilledText text, boolean mass) {
        int flags = SegmentFlags.WITH_INFO
                | (mass ? SegmentFlags.MASS : 0)
                | (catalogChanged ? SegmentFlags.PARSE_AGAIN : 0);
        return new ParseCommand(prefix, text, segmentMode, flags);
    }

    private ServerStatement parse(ParseCommand command) throws SQLException, IOException {
        return read(parser.send(context, command), command);
    }

    private ServerStatement read(Segment answer, ParseCommand command) throws SQLException, IOException {
        catalogChanged = false;
        return parser.read(answer, context, command);
    }

    /** After the kernel has answered "parse again". */
    public void outdated(ServerStatement parsed) {
        parsed.forget();
        catalogChanged = true;
    }

    /** Whether {@link #close} has anything to do. */
    public boolean ownsIds() {
        return !own.isEmpty();
    }

    public void close() {
        own.forEach(cache::remove);
    }

    private StatementCache.Key key(FilledText text, boolean mass) {
        return new StatementCache.Key(
                cache.scope(), text.text(), segmentMode, mass, text.markers(), shared ? null : this);
    }
}
