package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that has been prepared: its text, the schema that it stays in, and what is known of its parameters. */
public final class PreparedQuery {
    private final StatementContext context;
    private final CachedQuery query;
    private final StatementPreparer preparer;
    private final SqlText sql;
    private final boolean internal;
    private final @Nullable String schema;
    private final boolean direct;

    /** Null while nothing has been parsed. */
    private @Nullable ServerStatement described;

    PreparedQuery(
            StatementContext context,
            CachedQuery query,
            StatementPreparer preparer,
            boolean internal,
            @Nullable String schema) {
        this.context = context;
        this.query = query;
        this.preparer = preparer;
        this.internal = internal;
        this.schema = schema;
        sql = query.sql();
        direct = sql.verb() == Verb.CREATE_ROUTINE
                || (sql.verb() == Verb.EXPLAIN && sql.markers().isEmpty())
                || (sql.verb() == Verb.OTHER
                        && sql.markers().stream()
                                .noneMatch(marker -> marker.name().isEmpty()));
    }

    public StatementContext context() {
        return context;
    }

    public StatementPreparer preparer() {
        return preparer;
    }

    CachedQuery query() {
        return query;
    }

    public SqlText sql() {
        return sql;
    }

    /** Where it was prepared, and stays; null for the schema that the session began in. */
    public @Nullable String schema() {
        return schema;
    }

    boolean isInternal() {
        return internal;
    }

    /** Whether it goes as text each time: some statements run when they are parsed, and DDL gains nothing by it. */
    public boolean isDirect() {
        return direct;
    }

    /** Parses it if the cache has no id for it. Null if that is not possible without its values. */
    @Nullable
    ServerStatement describe() throws SQLException, IOException {
        ServerStatement parsed = preparer.describe();
        described = parsed == null ? described : parsed;
        return parsed;
    }

    boolean isDescribed() {
        return described != null;
    }

    public int parameterCount() {
        return direct ? 0 : sql.parameterCount();
    }

    /** Without the types of markers in expressions. */
    public List<Parameter> parameters() {
        return described == null
                ? Collections.nCopies(parameterCount(), Parameter.UNDESCRIBED)
                : described.parameters();
    }

    /** As the application is shown them, which can take a request. */
    public List<Parameter> typedParameters() throws SQLException, IOException {
        ServerStatement typed = preparer.describeForApplication();
        return typed == null ? parameters() : typed.parameters();
    }

    /** Null if they are not known before it is executed. It can take a request. */
    public @Nullable Columns columns() throws SQLException, IOException {
        return preparer.columns(preparer.describeForApplication());
    }

    public void checkAllSet(Argument[] arguments) throws SQLException {
        List<Marker> markers = direct ? List.of() : sql.markers();
        for (int i = 0; i < markers.size(); i++) {
            Marker marker = markers.get(i);
            if (arguments[marker.parameter()].kind() == Argument.Kind.UNSET && isInput(marker)) {
                throw Errors.of(SqlState.PARAMETER_NOT_SET, "parameter " + (marker.parameter() + 1) + " is not set");
            }
        }
    }

    private boolean isInput(Marker marker) {
        Slot slot = described == null ? null : described.slot(marker);
        if (slot != null) {
            return slot.isInput();
        }
        // Without a description a call's direction is not known; its PARSE with the values will tell.
        return marker.place() != Place.OUTPUT && !(sql.verb() == Verb.CALL && marker.place() == Place.ASSIGNED);
    }

    /** Whether many rows can go as one mass command, each counting 1. */
    public boolean isMassInsert() {
        return described != null && described.id().isMassCommand() && preparer.isBindable() && sql.insertsOneRow();
    }

    boolean mayFeedProcedure() {
        return sql.verb() == Verb.CALL
                && (described == null || !described.inputs().longs().isEmpty());
    }

    /** In ORACLE mode the empty literal is NULL. */
    public void normalize(Argument[] arguments) {
        if (preparer.sqlMode() == SqlMode.ORACLE) {
            Stream.of(arguments).filter(Argument::isEmpty).forEach(Argument::setNull);
        }
    }

    /** A call that could not be described without its values learns the directions of its parameters from them. */
    void noteOutputs(ServerStatement withValues) {
        if (query.needsValues() && (sql.verb() == Verb.CALL || withValues.outputs() != null)) {
            described = withValues;
        }
    }
}
