package io.github.sapdbjdbc.spark;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCOptions;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCPartition;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcSQLQueryBuilder;

/**
 * Writes the query of a partition. It runs on an executor, which has not seen the columns, and it is also given the filters that
 * the dialect has left to Spark. So it asks the database for the columns.
 */
final class QueryBuilder extends JdbcSQLQueryBuilder {
    private final JdbcDialect dialect;
    private final JDBCOptions options;
    private final Map<String, ColumnKind> kinds = new HashMap<>();
    private boolean filtersView;

    QueryBuilder(JdbcDialect dialect, JDBCOptions options) {
        super(dialect, options);
        this.dialect = dialect;
        this.options = options;
    }

    @Override
    public JdbcSQLQueryBuilder withPredicates(Predicate[] predicates, JDBCPartition partition) {
        if (predicates.length > 0 || partition.whereClause() != null) {
            describe();
        }
        Pushdown pushdown = new Pushdown(dialect, column -> kinds.getOrDefault(column, ColumnKind.INCOMPARABLE));
        StringJoiner where = new StringJoiner(") AND (", "WHERE (", ")").setEmptyValue("");
        for (Predicate predicate : predicates) {
            Optional.ofNullable(pushdown.compile(predicate)).ifPresent(where::add);
        }
        Optional.ofNullable(partition.whereClause()).ifPresent(where::add);
        whereClause_$eq(where.toString());
        return this;
    }

    /** The kernel takes a condition on a view with an outer join for part of that join, unless a subquery stands between. */
    @Override
    public String build() {
        String sql = super.build();
        String from = " FROM " + options.tableOrQuery();
        int at = sql.indexOf(from, options.prepareQuery().length());
        return filtersView
                ? sql.substring(0, at) + " FROM (SELECT *" + from + ") SOURCE" + sql.substring(at + from.length())
                : sql;
    }

    private void describe() {
        try (Connection connection = dialect.createConnectionFactory(options).apply(-1);
                PreparedStatement query = connection.prepareStatement(
                        options.prepareQuery() + dialect.getSchemaQuery(options.tableOrQuery()))) {
            ResultSetMetaData columns = query.getMetaData();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                kinds.put(columns.getColumnLabel(i), ColumnKind.of(columns, i));
            }
            filtersView = !options.tableOrQuery().startsWith("(")
                    && !isTable(connection, columns.getSchemaName(1), columns.getTableName(1));
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot read the columns of " + options.tableOrQuery(), e);
        }
    }

    private static boolean isTable(Connection connection, String schema, String name) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(
                "SELECT 1 FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TABLENAME = ? AND TYPE = 'TABLE'")) {
            query.setString(1, schema);
            query.setString(2, name);
            try (ResultSet rows = query.executeQuery()) {
                return rows.next();
            }
        }
    }
}
