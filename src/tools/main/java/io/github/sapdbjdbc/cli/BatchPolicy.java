package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.sql.Verb;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Says which statements of a script leave the same rows in a batch as one by one. After a failure a batch is undone and its good
 * start is sent again, which would draw other numbers from a SERIAL column or a sequence. And a trigger that fails within a
 * batch can crash the kernel.
 */
final class BatchPolicy {
    /** Fewer would not repay the questions to the catalog. */
    private static final int INSERTS_BEFORE_BATCHES = 20;

    private static final String INSERT_TRIGGERS =
            "SELECT TRIGGERNAME FROM DOMAIN.TRIGGERS WHERE \"INSERT\" = 'YES' AND TABLENAME = ?";
    private static final int UNKNOWN_TABLE = -4004;
    private static final int UNKNOWN_TABLE_IN_ORACLE_MODE = -942;

    private final Connection connection;
    private final Map<TableName, Predicate<RowInsert>> rules = new HashMap<>();
    private int insertsSeen;

    BatchPolicy(Connection connection) {
        this.connection = connection;
    }

    /** Has to see every statement, in their order. */
    boolean admits(String sql) throws SQLException {
        Tokens tokens = new Tokens(sql);
        RowInsert insert = RowInsert.of(tokens);
        if (insert == null) {
            if (mayChangeCatalogOrSchema(tokens)) {
                rules.clear();
                insertsSeen = 0;
            }
            return false;
        }
        if (insertsSeen < INSERTS_BEFORE_BATCHES) {
            insertsSeen++;
            return false;
        }
        Predicate<RowInsert> rule = rules.get(insert.table());
        if (rule == null) {
            rule = ruleFor(insert.table());
            rules.put(insert.table(), rule);
        }
        return rule.test(insert);
    }

    private static boolean mayChangeCatalogOrSchema(Tokens tokens) {
        Verb verb = Verb.of(tokens);
        return !verb.changesRows() && !verb.isQuery() && !tokens.get(0).is("COMMIT");
    }

    private Predicate<RowInsert> ruleFor(TableName name) throws SQLException {
        try {
            DatabaseMetaData catalog = connection.getMetaData();
            String escape = catalog.getSearchStringEscape();
            String schema = pattern(name.schema() != null ? name.schema() : connection.getSchema(), escape);
            String table = pattern(name.table(), escape);
            // A view or synonym hides the triggers and defaults of its table.
            try (ResultSet tables = catalog.getTables(null, schema, table, new String[] {"TABLE"})) {
                if (!tables.next() || hasInsertTrigger(name.table())) {
                    return insert -> false;
                }
            }
            try (ResultSet columns = catalog.getColumns(null, schema, table, "%")) {
                return ruleFor(columns);
            }
        } catch (SQLException e) {
            if (connection.isClosed() || String.valueOf(e.getSQLState()).startsWith("40")) {
                throw e;
            }
            // One by one, the script needs no catalog.
            return insert -> false;
        }
    }

    private static Predicate<RowInsert> ruleFor(ResultSet columns) throws SQLException {
        while (columns.next()) {
            if ("YES".equals(columns.getString("IS_AUTOINCREMENT"))) {
                String serial = columns.getString("COLUMN_NAME");
                int position = columns.getInt("ORDINAL_POSITION");
                return insert -> insert.givesPositiveNumber(serial, position);
            }
        }
        return insert -> true;
    }

    /** In any schema, since releases before 7.6 have no column for it. */
    private boolean hasInsertTrigger(String table) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(INSERT_TRIGGERS)) {
            query.setString(1, table);
            try (ResultSet triggers = query.executeQuery()) {
                return triggers.next();
            }
        } catch (SQLException e) {
            // A server that has no triggers, such as the sandbox, has no view of them.
            if (e.getErrorCode() == UNKNOWN_TABLE || e.getErrorCode() == UNKNOWN_TABLE_IN_ORACLE_MODE) {
                return false;
            }
            throw e;
        }
    }

    private static String pattern(String name, String escape) {
        return name.replace(escape, escape + escape).replace("_", escape + "_").replace("%", escape + "%");
    }
}
