package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.sql.Names;
import java.sql.DatabaseMetaData;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Descriptions and the catalog. Every lookup has an exact schema and name: it sees none of the user's objects, and unlike a
 * search it is not misled by another session's uncommitted DDL.
 */
final class MetadataChecks {
    private static final String GROUP = "Metadata";
    private static final String COLUMNS =
            "K2 INTEGER, K1 CHAR(3) ASCII, PRICE FIXED(9,2) NOT NULL, NOTE VARCHAR(300) ASCII, BORN DATE, PRIMARY KEY (K1, K2)";
    private static final List<String> NAMES = List.of("K2", "K1", "PRICE", "NOTE", "BORN");
    private static final List<Integer> TYPES =
            List.of(Types.INTEGER, Types.CHAR, Types.DECIMAL, Types.VARCHAR, Types.DATE);
    private static final List<Integer> SIZES = List.of(10, 3, 9, 300, 10);
    private static final int LOCK_COLLISION = 400;

    /** A table as the catalog and as SQL name it. */
    private record Table(String schema, String name, String sql) {}

    private MetadataChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "results and parameters", MetadataChecks::descriptions),
                new Check(GROUP, "tables and columns", inCatalog(MetadataChecks::columns)),
                new Check(GROUP, "keys and indexes", inCatalog(MetadataChecks::keys)));
    }

    private static Work inCatalog(Work work) {
        return db -> {
            if (db.storage().kind() == Storage.Kind.TEMPORARY) {
                throw Verdict.skipped("it needs a table that is not temporary");
            }
            try {
                work.run(db);
            } catch (SQLException e) {
                if (e.getErrorCode() == LOCK_COLLISION) {
                    throw Verdict.skipped("another session is changing the catalog");
                }
                throw e;
            }
        };
    }

    private static void descriptions(Workspace db) throws SQLException {
        PreparedStatement query = db.prepare("SELECT * FROM " + db.table(COLUMNS) + " WHERE PRICE = ?", 1);
        ParameterMetaData marker = query.getParameterMetaData();
        Expect.equal(
                "count, type, precision and scale of the marker",
                List.of(1, Types.DECIMAL, 9, 2),
                List.of(
                        marker.getParameterCount(),
                        marker.getParameterType(1),
                        marker.getPrecision(1),
                        marker.getScale(1)));
        ResultSetMetaData result = query.executeQuery().getMetaData();
        Expect.equal("the number of columns", NAMES.size(), result.getColumnCount());
        for (int i = 0; i < NAMES.size(); i++) {
            Expect.equal(
                    "name, type and precision of " + NAMES.get(i),
                    List.of(NAMES.get(i), TYPES.get(i), SIZES.get(i)),
                    List.of(result.getColumnLabel(i + 1), result.getColumnType(i + 1), result.getPrecision(i + 1)));
        }
    }

    private static void columns(Workspace db) throws SQLException {
        Table table = create(db, COLUMNS);
        DatabaseMetaData catalog = db.connection().getMetaData();
        String schema = table.schema().replaceAll("[\\\\_%]", "\\\\$0");
        Expect.equal(
                "getTables",
                List.of(List.of(table.name(), "TABLE")),
                read(catalog.getTables(null, schema, table.name(), null), "TABLE_NAME", "TABLE_TYPE"));
        Expect.equal(
                "getColumns",
                IntStream.range(0, NAMES.size())
                        .mapToObj(i -> List.<Object>of(NAMES.get(i), TYPES.get(i), SIZES.get(i), i < 3 ? "NO" : "YES"))
                        .toList(),
                read(
                        catalog.getColumns(null, schema, table.name(), null),
                        "COLUMN_NAME",
                        "DATA_TYPE",
                        "COLUMN_SIZE",
                        "IS_NULLABLE"));
    }

    private static void keys(Workspace db) throws SQLException {
        Table parent = create(db, COLUMNS);
        Table child = create(db, "A CHAR(3) ASCII, B INTEGER, FOREIGN KEY (A, B) REFERENCES " + parent.sql());
        String index = db.storage().nextName();
        db.execute("CREATE INDEX " + Names.quote(index) + " ON " + parent.sql() + " (BORN, PRICE DESC)");
        DatabaseMetaData catalog = db.connection().getMetaData();
        Expect.equal(
                "getPrimaryKeys",
                List.of(List.of("K1", 1), List.of("K2", 2)),
                read(catalog.getPrimaryKeys(null, parent.schema(), parent.name()), "COLUMN_NAME", "KEY_SEQ"));
        Expect.equal(
                "getIndexInfo",
                List.of(List.of(index, "BORN", "A"), List.of(index, "PRICE", "D")),
                read(
                        catalog.getIndexInfo(null, parent.schema(), parent.name(), false, true),
                        "INDEX_NAME",
                        "COLUMN_NAME",
                        "ASC_OR_DESC"));
        Expect.equal(
                "getImportedKeys",
                List.of(List.of(parent.name(), "K1", "A"), List.of(parent.name(), "K2", "B")),
                read(
                        catalog.getImportedKeys(null, child.schema(), child.name()),
                        "PKTABLE_NAME",
                        "PKCOLUMN_NAME",
                        "FKCOLUMN_NAME"));
    }

    private static Table create(Workspace db, String columns) throws SQLException {
        Storage storage = db.storage();
        String name = storage.nextName();
        String schema = storage.kind() == Storage.Kind.SCHEMA
                ? storage.name()
                : db.connection().getSchema();
        return new Table(schema, name, db.table(name, storage.kind(), columns));
    }

    private static List<List<@Nullable Object>> read(ResultSet rows, String... labels) throws SQLException {
        List<List<@Nullable Object>> found = new ArrayList<>();
        while (rows.next()) {
            List<@Nullable Object> row = new ArrayList<>();
            for (String label : labels) {
                row.add(rows.getObject(label));
            }
            found.add(row);
        }
        return found;
    }
}
