package io.github.sapdbjdbc.sandbox.sql;

import static io.github.sapdbjdbc.sandbox.sql.DomainViews.view;
import static io.github.sapdbjdbc.sandbox.sql.DomainViews.yesNo;
import static io.github.sapdbjdbc.sandbox.sql.SystemViews.row;

import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The DOMAIN views that describe tables and their parts. */
final class TableViews {
    private static final String TABLE = "SCHEMANAME OWNER TABLENAME ";

    static final List<SystemViews.View> ALL = List.of(
            view(
                    "TABLES",
                    TABLE + "PRIVILEGES:C30 TYPE:C8 TABLETYPE:C8 CREATED ALTERED COMMENT:LONG",
                    session -> tables(session)
                            .map(t -> about(
                                    t,
                                    privileges(t, session.user),
                                    t.type,
                                    t.type == Table.Type.SYSTEM ? Table.Type.VIEW : t.type,
                                    t.created,
                                    t.created,
                                    t.comment))),
            view(
                    "COLUMNS",
                    TABLE + """
                    COLUMNNAME MODE:C3 DATATYPE:C10 CODETYPE:C8 LEN:F4 DEC:F3 NULLABLE:C3 COLUMNPRIVILEGES:C8 DEFAULT:C254
                    DEFAULTFUNCTION:C12 DOMAINOWNER DOMAINNAME POS:F4 KEYPOS:F4 CREATED ALTERED TABLETYPE:C8 COMMENT:LONG""",
                    session -> tables(session)
                            .flatMap(t -> base(t).columns.stream().map(column -> column(t, column, session.user)))),
            view(
                    "INDEXES",
                    TABLE + "INDEXNAME TYPE:C6 CREATED INDEX_USED:F10 DISABLED:C3 COMMENT:LONG",
                    session -> tables(session)
                            .flatMap(t -> t.indexes.stream()
                                    .map(index -> about(
                                            t,
                                            index.name(),
                                            index.unique() ? "UNIQUE" : "",
                                            t.created,
                                            0,
                                            "NO",
                                            null)))),
            view(
                    "INDEXCOLUMNS",
                    TABLE
                            + "INDEXNAME TYPE:C6 COLUMNNAME SORT:C4 COLUMNNO:F4 DATATYPE:C10 LEN:F4 CREATED DISABLED:C3 COMMENT:LONG",
                    session ->
                            tables(session).flatMap(t -> t.indexes.stream().flatMap(index -> indexColumns(t, index)))),
            view(
                    "FOREIGNKEYS",
                    TABLE + "FKEYNAME RULE:C18 CREATED COMMENT:LONG",
                    session -> tables(session)
                            .flatMap(t -> t.foreignKeys.stream()
                                    .map(key -> about(t, key.name(), "DELETE " + key.rule(), t.created, null)))),
            view(
                    "FOREIGNKEYCOLUMNS",
                    TABLE
                            + "COLUMNNAME FKEYNAME REFSCHEMANAME REFOWNER REFTABLENAME REFCOLUMNNAME RULE:C18 CREATED COMMENT:LONG",
                    session ->
                            tables(session).flatMap(t -> t.foreignKeys.stream().flatMap(key -> keyColumns(t, key)))),
            view(
                    "CONSTRAINTS",
                    TABLE + "CONSTRAINTNAME DEFINITION:LONG",
                    session -> tables(session)
                            .flatMap(t -> t.checks.stream().map(check -> about(t, check.name(), check.definition())))),
            view(
                    "TRIGGERS",
                    TABLE + "TRIGGERNAME INSERT:C3 DEFINITION:LONG",
                    session -> tables(session)
                            .flatMap(t -> t.triggers.stream()
                                    .map(trigger -> about(
                                            t,
                                            trigger.name(),
                                            yesNo(trigger.events().contains("INSERT")),
                                            trigger.definition())))),
            view(
                    "VIEWS",
                    "SCHEMANAME OWNER VIEWNAME PRIVILEGES:C30 TYPE:C8 CREATED COMMENT:LONG",
                    session -> tables(session)
                            .filter(t -> t.type == Table.Type.VIEW)
                            .map(t -> about(t, privileges(t, session.user), t.type, t.created, t.comment))),
            view(
                    "VIEWDEFS",
                    "SCHEMANAME OWNER VIEWNAME LEN:F10 DEFINITION:LONG",
                    session -> tables(session)
                            .filter(t -> t.type == Table.Type.VIEW && t.owner.equals(session.user))
                            .map(t -> about(t, statement(t).length(), statement(t)))),
            view(
                    "SYNONYMS",
                    "SCHEMANAME OWNER SYNONYMNAME PUBLIC:C3 TABLESCHEMANAME TABLEOWNER TABLENAME CREATED COMMENT:LONG",
                    session -> tables(session)
                            .filter(t -> t.type == Table.Type.SYNONYM)
                            .map(t -> about(
                                    t,
                                    yesNo(t.name.schema().equals(Catalog.PUBLIC)),
                                    base(t).name.schema(),
                                    base(t).owner,
                                    base(t).name.name(),
                                    t.created,
                                    t.comment))),
            view(
                    "TABLEPRIVILEGES",
                    TABLE + "GRANTOR GRANTEE PRIVILEGE:C30 IS_GRANTABLE:C3",
                    session -> tables(session)
                            .flatMap(t -> t.grants.stream()
                                    .filter(g -> g.columns().isEmpty())
                                    .map(g ->
                                            about(t, g.grantor(), g.grantee(), g.privilege(), yesNo(g.grantable()))))),
            view(
                    "COLUMNPRIVILEGES",
                    "SCHEMANAME TABLE_OWNER TABLE_NAME COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE:C3",
                    session ->
                            tables(session).flatMap(t -> t.grants.stream().flatMap(grant -> grantColumns(t, grant)))));

    private TableViews() {}

    private static Stream<Table> tables(SqlSession session) {
        return session.allTables()
                .filter(table -> base(table).allows(session.user, null)
                        && !table.name.schema().startsWith("SYS"))
                .sorted(Comparator.comparing((Table table) -> table.name.schema())
                        .thenComparing(table -> table.name.name()));
    }

    private static Table base(Table table) {
        return table.type == Table.Type.SYNONYM ? table.sources.get(0) : table;
    }

    /** A row that starts with the object's schema, owner and name. */
    static Object[] about(SchemaObject object, @Nullable Object... rest) {
        String schema = object.name.schema().equals(Catalog.PUBLIC) ? "" : object.name.schema();
        return row(Stream.concat(Stream.of(schema, object.owner, object.name.name()), Arrays.stream(rest))
                .toArray());
    }

    private static String privileges(Table table, String user) {
        return Accounts.PRIVILEGES.stream()
                .map(privilege -> base(table).allows(user, privilege)
                        ? privilege.substring(0, 3) + (table.owner.equals(user) ? "+" : " ")
                        : "    ")
                .collect(Collectors.joining());
    }

    private static Object[] column(Table table, Column column, String user) {
        SqlType type = column.type;
        int keyPosition = base(table).key.indexOf(column) + 1;
        String mode = keyPosition > 0 ? "KEY" : column.notNull && !column.hasDefault() ? "MAN" : "OPT";
        String function = column.isSerial() ? "SERIAL (" + column.firstSerial + ")" : column.defaultFunction;
        return about(
                table,
                column.name,
                mode,
                typeName(type),
                codeName(type),
                length(type),
                decimals(type),
                yesNo(!column.notNull),
                privileges(table, user).substring(0, 8),
                function == null ? defaultText(column) : "DEFAULT " + function,
                function == null ? null : function.substring(0, Math.min(function.length(), 12)),
                null,
                null,
                base(table).columns.indexOf(column) + 1,
                keyPosition > 0 ? keyPosition : null,
                table.created,
                table.created,
                table.type,
                column.comment);
    }

    /** The kernel aligns a fixed number to the right, leaving room for a sign and a point. */
    private static @Nullable String defaultText(Column column) {
        Object value = column.defaultValue;
        if (value == null) {
            return null;
        }
        String text = value instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : Values.text(value);
        return column.type.isFixed()
                ? " ".repeat(Math.max(0, column.type.length() + (column.type.scale() > 0 ? 2 : 1) - text.length()))
                        + text
                : text;
    }

    static Kind typeName(SqlType type) {
        return type.kind() == Kind.COMPUTED ? Kind.FLOAT : type.kind();
    }

    static String codeName(SqlType type) {
        return type.code() == Code.NONE ? "" : type.code().name();
    }

    static @Nullable Integer length(SqlType type) {
        return type.isLong() ? null : type.length();
    }

    static @Nullable Integer decimals(SqlType type) {
        return type.isFixed() ? type.scale() : null;
    }

    private static Stream<Object[]> indexColumns(Table table, Table.Index index) {
        return IntStream.range(0, index.columns().size()).mapToObj(i -> {
            Column column = index.columns().get(i);
            return about(
                    table,
                    index.name(),
                    index.unique() ? "UNIQUE" : "",
                    column.name,
                    index.descending().get(i) ? "DESC" : "ASC",
                    i + 1,
                    typeName(column.type),
                    length(column.type),
                    table.created,
                    "NO",
                    null);
        });
    }

    private static Stream<Object[]> keyColumns(Table table, Table.ForeignKey key) {
        Table parent = key.parent();
        return IntStream.range(0, key.columns().size())
                .mapToObj(i -> about(
                        table,
                        key.columns().get(i).name,
                        key.name(),
                        parent.name.schema(),
                        parent.owner,
                        parent.name.name(),
                        key.parentColumns().get(i).name,
                        "DELETE " + key.rule(),
                        table.created,
                        null));
    }

    private static Stream<Object[]> grantColumns(Table table, Table.Grant grant) {
        boolean onAll = grant.columns().isEmpty() && Set.of("SELECT", "UPDATE").contains(grant.privilege());
        return (onAll ? table.columns : grant.columns())
                .stream()
                        .map(column -> about(
                                table,
                                column.name,
                                grant.grantor(),
                                grant.grantee(),
                                grant.privilege(),
                                yesNo(grant.grantable())));
    }

    private static String statement(Table view) {
        String columns = view.namesItsColumns
                ? view.columns.stream().map(column -> quoted(column.name)).collect(Collectors.joining(",", " (", ")"))
                : "";
        return "CREATE VIEW " + quoted(view.name.name()) + columns + " AS " + view.definition;
    }

    private static String quoted(String name) {
        return name.matches("[A-Z][A-Z0-9_]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
    }
}
