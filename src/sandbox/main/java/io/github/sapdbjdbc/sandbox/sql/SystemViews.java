package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes tables out of rows that Java code computes at each query. */
public final class SystemViews {
    /** A column is a name, or NAME:Cn, NAME:Fn or NAME:LONG. CREATED and ALTERED are each a date and a time. */
    record View(Name name, String columns, Function<SqlSession, Stream<Object[]>> rows) {}

    private static final View DUAL =
            new View(new Name(Catalog.SYSDBA, "DUAL"), "DUMMY:C1", session -> Stream.<Object[]>of(row("a")));
    /** The vendor's driver reads it at logon. */
    private static final View SYSTEM_INFO = new View(
            new Name("SYSJDBC", "SYSTEMINFO"),
            "PROPERTY VALUE:C64",
            session -> Stream.of(
                    row("KERNELVERSION", session.catalog.release.kernelLine()),
                    row("UNICODE", DomainViews.yesNo(session.catalog.unicode)),
                    row("SQLMODE", session.mode)));

    private static final Map<Name, View> VIEWS = Stream.of(List.of(DUAL, SYSTEM_INFO), TableViews.ALL, DomainViews.ALL)
            .flatMap(List::stream)
            .collect(Collectors.toMap(View::name, view -> view));

    /** The views and columns that the 7.3 manual lacks. */
    private static final Set<String> AFTER_73 = Set.of("""
            SCHEMAS.* FUNCTIONS.* SYSTEMINFO.* SCHEMANAME REFSCHEMANAME TABLESCHEMANAME TABLES.TABLETYPE COLUMNS.NULLABLE
            COLUMNS.DEFAULTFUNCTION USERS.DEFAULTCODE INDEXCOLUMNS.DISABLED DBPROCEDURES.CURSOR_SUPPORT
            DBPROCEDURES.LANGUAGE DBPROCEDURES.DEFINITION CONNECTPARAMETERS.SESSION""".split("\\s+"));

    private SystemViews() {}

    public static void install(Catalog catalog) {
        for (View view : VIEWS.values()) {
            Table table = new Table(view.name(), Catalog.SYSDBA, Table.Type.SYSTEM);
            columns(view, catalog).stream()
                    .filter(column -> has(catalog, view, column.name))
                    .forEach(table.columns::add);
            if (!table.columns.isEmpty()) {
                catalog.tables.put(view.name(), table);
            }
        }
        for (String schema : List.of(Catalog.PUBLIC, "SYSDBA")) {
            catalog.tables.put(new Name(schema, "DUAL"), catalog.tables.get(DUAL.name()));
        }
    }

    private static boolean has(Catalog catalog, View view, String column) {
        String name = view.name().name();
        return !catalog.release.isBefore76()
                || Stream.of(name + ".*", name + "." + column, column).noneMatch(AFTER_73::contains);
    }

    /** In the order of the values in its rows. */
    private static List<Column> columns(View view, Catalog catalog) {
        String columns = view.columns()
                .replace("CREATED", "CREATEDATE:DATE CREATETIME:TIME")
                .replace("ALTERED", "ALTERDATE:DATE ALTERTIME:TIME");
        return Arrays.stream(columns.trim().split("\\s+"))
                .map(column -> column(column.split(":", 2), catalog))
                .toList();
    }

    private static Column column(String[] nameAndType, Catalog catalog) {
        String type = nameAndType.length > 1 ? nameAndType[1] : "C32";
        return new Column(
                nameAndType[0],
                switch (type) {
                    case "DATE" -> SqlType.DATE;
                    case "TIME" -> SqlType.TIME;
                    case "LONG" -> SqlType.longOf(catalog.textCode());
                    default -> {
                        int length = Integer.parseInt(type.substring(1));
                        yield type.startsWith("C")
                                ? SqlType.chars(catalog.textCode(), length)
                                : SqlType.fixed(length, 0);
                    }
                });
    }

    /** A moment among the values stands for two: its date and its time. */
    static Object[] row(@Nullable Object... values) {
        return Arrays.stream(values)
                .flatMap(value -> value instanceof LocalDateTime moment
                        ? Stream.of(Values.format(moment, Kind.DATE), Values.format(moment, Kind.TIME))
                        : Stream.of(value))
                .toArray();
    }

    /** The rows go to HSQLDB as one array parameter for each column. */
    static String sql(Translation t, Table table) {
        View view = Objects.requireNonNull(VIEWS.get(table.name));
        if (view.equals(DUAL)) {
            return "(VALUES ('a'))";
        }
        SqlSession session = t.session;
        List<Object[]> rows = new ArrayList<>();
        Map<String, Long> longs = new HashMap<>();
        StringJoiner arrays = new StringJoiner(", ", "(SELECT * FROM UNNEST(", "))");
        List<String> names =
                columns(view, t.catalog).stream().map(column -> column.name).toList();
        for (Column column : table.columns) {
            int index = names.indexOf(column.name);
            SqlType type = column.type;
            UnaryOperator<Object> stored = value -> type.isLong()
                    ? longs.computeIfAbsent(
                            value.toString(),
                            text -> session.lend(LongValue.of(text, type.code()))
                                    .id())
                    : type.isNumber() ? Values.number(value) : value.toString();
            arrays.add(t.hole(() -> Storage.arrayMarker(type), markers -> {
                if (column.equals(table.columns.get(0))) {
                    rows.clear();
                    view.rows().apply(session).forEach(rows::add);
                }
                return rows.stream()
                        .map(row -> row[index] == null ? null : stored.apply(row[index]))
                        .toArray();
            }));
        }
        return arrays.toString();
    }
}
