package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Callbacks.JavaFunction;
import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Program.Binding;
import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of translating one statement: where the parser is, and what the statement has used so far. */
final class Translation {
    /** Encloses a parameter's number in unfinished SQL. Literals that hold it become parameters themselves. */
    private static final String HOLE = "\0";

    private record Parameter(Supplier<String> sql, Binding binding) {}

    final SqlSession session;
    final Catalog catalog;
    /** Whether only the grammar is checked, so that no name is unknown. */
    final boolean grammarOnly;

    final Map<SchemaObject, Integer> versions = new HashMap<>();
    final Set<Table> tablesRead = new HashSet<>();
    final List<Marker> rowLimits = new ArrayList<>();
    /** A routine's variables, which its statements see as markers. */
    Map<String, SqlType> variables = Map.of();

    List<@Nullable SqlType> hints = List.of();
    Tokens in;
    Scope scope = new Scope(null);
    String schema;
    String user;

    /** The table of an UPDATE or DELETE. */
    Scope.@Nullable Range changed;

    /** Whether the statement is too complex for a mass command. */
    boolean singleRowOnly;

    /** Whether the SQL is for a constraint, where HSQLDB takes no parameters. */
    boolean inCheck;

    private final Map<Integer, Marker> markers = new TreeMap<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private int aliases;

    Translation(SqlSession session, Tokens in, boolean grammarOnly) {
        this.session = session;
        this.catalog = session.catalog;
        this.in = in;
        this.grammarOnly = grammarOnly;
        this.schema = session.schema;
        this.user = session.user;
    }

    /** A fresh translation of other text, with the names and rights of this one. */
    Translation of(String text) {
        Translation other = new Translation(session, new Tokens(text, in.mode), false);
        other.schema = schema;
        other.user = user;
        other.variables = variables;
        return other;
    }

    Name objectName() {
        String first = in.peek(1).is(".") ? in.anyName() : in.name();
        return in.accept(".") ? new Name(first, in.anyName()) : new Name(schema, first);
    }

    /** The code of the string columns that name none. */
    SqlType.Code defaultCode() {
        Catalog.User account = catalog.users.get(user);
        return account == null || account.defaultCode() == SqlType.Code.NONE
                ? SqlType.Code.ASCII
                : account.defaultCode();
    }

    /** Synonyms and domains are in the schema of their user, whichever schema is the current one. */
    Name ownName() {
        boolean qualified = in.peek(1).is(".");
        Name name = objectName();
        return qualified ? name : new Name(user, name.name());
    }

    Name newOwnName() {
        Name name = ownName();
        if (!name.schema().equals(user)) {
            throw in.fail(Problem.SCHEMA_NOT_ALLOWED, name.schema());
        }
        return name;
    }

    @Nullable
    Table findTable(Name name) {
        Table table = session.tables(name).get(name);
        if (table == null && name.schema().equals(schema)) {
            table = catalog.tables.getOrDefault(
                    new Name(Catalog.PUBLIC, name.name()), catalog.tables.get(new Name("DOMAIN", name.name())));
        }
        if (table != null && table.type == Table.Type.SYNONYM) {
            table = use(table).sources.get(0);
        }
        return table == null || !table.allows(user, null) ? null : use(table);
    }

    Table table(Name name) {
        Table table = findTable(name);
        if (table == null) {
            throw Problem.UNKNOWN_TABLE.error(name.name());
        }
        return table;
    }

    /** Reads a table's name and looks it up; null if only the grammar is checked. */
    @Nullable
    Table table(String privilege) {
        int position = in.peek().position();
        boolean qualified = in.peek(1).is(".");
        Name name = objectName();
        try {
            if (!qualified
                    && !variables.isEmpty()
                    && !grammarOnly
                    && !catalog.tables.containsKey(new Name(Catalog.PUBLIC, name.name()))) {
                throw Problem.SCHEMA_NEEDED.error(name.name());
            }
            Table table = grammarOnly ? null : table(name);
            if (table != null && !table.allows(user, privilege)) {
                throw Problem.MISSING_PRIVILEGE.error(privilege);
            }
            return table;
        } catch (KernelError e) {
            throw e.at(position);
        }
    }

    <T extends SchemaObject> T use(T object) {
        versions.putIfAbsent(object, object.version());
        return object;
    }

    String newAlias() {
        return "R" + ++aliases;
    }

    Marker marker(Token token) {
        return markers.computeIfAbsent(token.position(), position -> {
            Marker marker = new Marker(token, token.ordinal() < hints.size() ? hints.get(token.ordinal()) : null);
            if (!variables.isEmpty()) {
                SqlType type = variables.get(token.text());
                if (type == null) {
                    throw Problem.UNKNOWN_NAME.error(token.text()).at(position);
                }
                marker.type = type;
            }
            return marker;
        });
    }

    Expr parameter(Token token) {
        Marker marker = marker(token);
        String sql = hole(() -> cast(marker.type), values -> {
            Object value = values[marker.index];
            return value == Marker.DEFAULT ? session.defaultOf(marker.target) : value;
        });
        Expr parameter = Expr.computed(sql, SqlType.UNKNOWN);
        parameter.marker = marker;
        return parameter;
    }

    /** An expression whose value is taken anew for each execution. */
    Expr bound(SqlType type, Binding binding) {
        return new Expr(hole(() -> cast(type), binding), type, false, Expr.Form.COMPUTED);
    }

    String hole(Supplier<String> sql, Binding binding) {
        parameters.add(new Parameter(sql, binding));
        return HOLE + (parameters.size() - 1) + HOLE;
    }

    private static String cast(SqlType type) {
        return "CAST(? AS " + Storage.type(type) + ")";
    }

    Expr literal(@Nullable Object value, SqlType type) {
        boolean awkward = value instanceof String text && text.contains(HOLE);
        String sql = awkward ? bound(type, values -> value).sql : Storage.literal(value);
        Expr literal = new Expr(sql, type, value == null, Expr.Form.LITERAL);
        literal.value = value;
        return literal;
    }

    /** Calls Java code. The key must tell apart all that the callback captures. */
    Expr call(String key, SqlType result, List<Expr> arguments, JavaFunction callback) {
        List<String> sql = arguments.stream().map(argument -> argument.sql).toList();
        String call = session.transaction.database.callbacks.sql(key, result.isNumber(), sql, callback);
        boolean cast = result.isLong() || result.kind() == Kind.BOOLEAN;
        return Expr.computed(cast ? "CAST(" + call + " AS " + Storage.type(result) + ")" : call, result);
    }

    /** The markers in the order of the text. From here on each has a type. */
    List<Marker> markers() {
        List<Marker> ordered = List.copyOf(markers.values());
        for (int i = 0; i < ordered.size(); i++) {
            Marker marker = ordered.get(i);
            marker.index = i;
            requireType(marker);
        }
        return ordered;
    }

    void requireType(@Nullable Marker marker) {
        if (marker != null && !grammarOnly) {
            marker.requireType();
        }
    }

    /** Finishes SQL, and has HSQLDB check it. */
    Program program(String sql) {
        markers();
        String[] pieces = sql.split(HOLE, -1);
        StringBuilder text = new StringBuilder(pieces[0]);
        List<Binding> bindings = new ArrayList<>();
        for (int i = 1; i < pieces.length; i += 2) {
            Parameter parameter = parameters.get(Integer.parseInt(pieces[i]));
            text.append(parameter.sql().get()).append(pieces[i + 1]);
            bindings.add(parameter.binding());
        }
        Program program = new Program(text.toString(), bindings);
        if (!grammarOnly) {
            session.transaction.compile(program);
        }
        return program;
    }

    boolean hasParameters() {
        return !parameters.isEmpty();
    }

    /** A check to make under the latch before each execution: nothing that the statement uses has changed. */
    Runnable guard() {
        Map<SchemaObject, Integer> seen = Map.copyOf(versions);
        List<Table> tables = List.copyOf(tablesRead);
        Transaction transaction = session.transaction;
        return () -> {
            seen.forEach((object, version) -> {
                if (object.version() != version) {
                    throw Problem.PARSE_AGAIN.error();
                }
            });
            transaction.beginReading(tables);
        };
    }
}
