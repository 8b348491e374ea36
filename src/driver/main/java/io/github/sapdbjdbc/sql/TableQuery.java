package io.github.sapdbjdbc.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query of one table or view, without a join or a set operator. */
public final class TableQuery {
    private static final Set<String> CLAUSES =
            Set.of("WHERE", "GROUP", "HAVING", "CONNECT", "ORDER", "LIMIT", "FOR", "WITH");
    private static final Set<String> MERGING = Set.of("DISTINCT", "GROUP", "HAVING", "CONNECT");

    /** An item of the select list, as a range of tokens. */
    private record Item(int from, int to) {}

    private final SqlText sql;
    private final Tokens tokens;
    private final List<Item> items = new ArrayList<>();
    private final int from;
    private final TableName table;
    private final @Nullable String alias;

    private TableQuery(SqlText sql, Tokens tokens, int list, int from, TableName table, @Nullable String alias) {
        this.sql = sql;
        this.tokens = tokens;
        this.from = from;
        this.table = table;
        this.alias = alias;
        for (int start = list; start < from; ) {
            int comma = tokens.find(start, from, token -> token.is(','));
            items.add(new Item(start, comma));
            start = comma + 1;
        }
    }

    /**
     * Null unless the rows are those of the table, so that each can be found again by its key. Aggregates pass, but the
     * kernel refuses them once the key is added.
     */
    public static @Nullable TableQuery ofRows(SqlText sql) {
        TableQuery query = of(sql);
        return query != null && query.keepsRows() ? query : null;
    }

    private boolean keepsRows() {
        return tokens.find(0, tokens.size(), token -> token.isOneOf(MERGING)) == tokens.size()
                && IntStream.range(items.get(0).from(), from)
                        .mapToObj(tokens::get)
                        .noneMatch(token -> token.isMarker() || token.isOneOf(Keywords.COUNTERS));
    }

    /** Null for any other statement. */
    public static @Nullable TableQuery of(SqlText sql) {
        Tokens tokens = new Tokens(sql.text());
        int size = tokens.size();
        int select = tokens.find(0, size, token -> token.is("SELECT"));
        int list = tokens.get(select + 1).is("ALL") || tokens.get(select + 1).is("DISTINCT") ? select + 2 : select + 1;
        list += tokens.get(list).is("TOP") ? 2 : 0;
        int from = tokens.find(list, size, token -> token.is("FROM"));
        TableName table = TableName.read(tokens, from + 1);
        if (table == null
                || list >= from
                || (select > 0
                        && !(sql.verb() == Verb.DECLARE
                                && tokens.get(select - 1).is("FOR")))
                || sql.selectsInto()
                || tokens.find(from, size, token -> token.isOneOf(Keywords.SET_OPERATORS)) < size) {
            return null;
        }
        int next = from + (table.schema() == null ? 2 : 4);
        next += tokens.get(next).is("AS") ? 1 : 0;
        String alias = tokens.get(next).isName() && !tokens.get(next).isOneOf(CLAUSES)
                ? tokens.get(next++).name()
                : null;
        return next == size || tokens.get(next).isOneOf(CLAUSES)
                ? new TableQuery(sql, tokens, list, from, table, alias)
                : null;
    }

    public TableName table() {
        return table;
    }

    /** The query with those columns behind its own. It locks its rows, and copies them so that their numbers stay. */
    public SqlText withKey(List<String> key) throws SQLException {
        StringBuilder columns = new StringBuilder();
        for (int i = 0; i < key.size(); i++) {
            columns.append(", ")
                    .append(Names.quote(key.get(i)))
                    .append(" JDBC_KEY_")
                    .append(i + 1);
        }
        SqlText keyed = sql.insert(tokens.get(from - 1).end(), columns.toString());
        keyed = sql.isForUpdate() ? keyed : keyed.append("FOR UPDATE");
        return sql.isForReuse() ? keyed : keyed.append("FOR REUSE");
    }

    /** The query's own columns from the table that its name has turned out to mean, without any clause. */
    public String selectFrom(TableName resolved) {
        String name = alias != null ? alias : resolved.table().equals(table.table()) ? null : table.table();
        String list = sql.text()
                .substring(
                        tokens.get(items.get(0).from()).start(),
                        tokens.get(from - 1).end());
        return "SELECT " + list + " FROM " + resolved.toSql() + (name == null ? "" : " " + Names.quote(name));
    }

    /**
     * For each column of the result the table's column that it shows, or null if it is computed.
     *
     * @param labels the result's, without the key
     */
    public List<@Nullable String> baseColumns(List<String> labels, List<String> tableColumns) {
        long stars = items.stream().filter(this::isStar).count();
        long starWidth = stars == 0 ? 0 : (labels.size() - items.size()) / stars + 1;
        if (labels.size() != items.size() + stars * (starWidth - 1) || (stars > 0 && starWidth < 1)) {
            // The list is not what it seemed, as in SELECT result_name (a, b).
            return Collections.nCopies(labels.size(), null);
        }
        List<@Nullable String> columns = new ArrayList<>();
        for (Item item : items) {
            if (isStar(item)) {
                columns.addAll(labels.subList(columns.size(), columns.size() + (int) starWidth));
            } else {
                String column = column(item, labels.get(columns.size()));
                columns.add(column != null && tableColumns.contains(column) ? column : null);
            }
        }
        return columns;
    }

    private boolean isStar(Item item) {
        return tokens.get(item.to() - 1).is('*');
    }

    /** Null unless the item is a name, with or without qualifiers and an alias. */
    private @Nullable String column(Item item, String label) {
        int at = item.from();
        while (tokens.get(at).isName() && tokens.get(at + 1).is('.')) {
            at += 2;
        }
        Token name = tokens.get(at);
        int rest = item.to() - at - 1;
        boolean aliased = tokens.get(item.to() - 1).isName()
                && (rest == 1 || (rest == 2 && tokens.get(at + 1).is("AS")));
        if (!name.isName() || (rest > 0 && !aliased)) {
            return null;
        }
        // The kernel labels a column with its name, and a computed value otherwise.
        return (aliased ? at > item.from() || !name.isOneOf(Keywords.VALUES) : label.equals(name.name()))
                ? name.name()
                : null;
    }
}
