package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.model.Problem;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads an open cursor as a table. The kernel allows it for the results of EXPLAIN and of FOR REUSE. */
final class ResultTables {
    private ResultTables() {}

    /** Consumes the name of such a cursor, which hides a table of that name. */
    static @Nullable Cursor accept(Translation t) {
        Tokens in = t.in;
        Cursor cursor = in.peek().isName() && !in.peek(1).is(".")
                ? find(t.session, in.peek().text())
                : null;
        if (cursor != null) {
            in.next();
        } else if (in.at("SHOW")) {
            // The word is reserved everywhere but here.
            throw in.fail(Problem.UNKNOWN_TABLE, "SHOW");
        }
        return cursor;
    }

    private static @Nullable Cursor find(SqlSession session, String name) {
        Cursor cursor = session.hasCursor(name) ? session.cursor(name) : null;
        return cursor != null && (cursor.explains || cursor.forReuse) ? cursor : null;
    }

    /** The rows are those of the cursor that has the name when the query runs. */
    static String sql(Translation t, Cursor cursor) {
        SqlSession session = t.session;
        String name = cursor.name;
        List<Field> columns = cursor.columns;
        StringJoiner arrays = new StringJoiner(", ", "(SELECT * FROM UNNEST(", "))");
        for (int i = 0; i < columns.size(); i++) {
            int index = i;
            arrays.add(t.hole(() -> Storage.arrayMarker(columns.get(index).type()), markers -> {
                Cursor open = find(session, name);
                if (open == null || !open.columns.equals(columns)) {
                    throw Problem.PARSE_AGAIN.error();
                }
                return open.rows().stream().map(row -> row[index]).toArray();
            }));
        }
        return arrays.toString();
    }
}
