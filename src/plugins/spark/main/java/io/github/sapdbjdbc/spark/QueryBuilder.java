package io.github.sapdbjdbc.spark;

import java.sql.Connection;
import java.sql.PreparedStatement;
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

    QueryBuilder(JdbcDialect dialect, JDBCOptions options) {
        super(dialect, options);
        this.dialect = dialect;
        this.options = options;
    }

    @Override
    public JdbcSQLQueryBuilder withPredicates(Predicate[] predicates, JDBCPartition partition) {
        Map<String, ColumnKind> kinds = predicates.length == 0 ? Map.of() : kinds();
        Pushdown pushdown = new Pushdown(dialect, column -> kinds.getOrDefault(column, ColumnKind.INCOMPARABLE));
        StringJoiner where = new StringJoiner(") AND (", "WHERE (", ")").setEmptyValue("");
        for (Predicate predicate : predicates) {
            Optional.ofNullable(pushdown.compile(predicate)).ifPresent(where::add);
        }
        Optional.ofNullable(partition.whereClause()).ifPresent(where::add);
        whereClause_$eq(where.toString());
        return this;
    }

    private Map<String, ColumnKind> kinds() {
        try (Connection connection = dialect.createConnectionFactory(options).apply(-1);
                PreparedStatement query = connection.prepareStatement(
                        options.prepareQuery() + dialect.getSchemaQuery(options.tableOrQuery()))) {
            ResultSetMetaData columns = query.getMetaData();
            Map<String, ColumnKind> kinds = new HashMap<>();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                kinds.put(columns.getColumnLabel(i), ColumnKind.of(columns, i));
            }
            return kinds;
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot read the columns of " + options.tableOrQuery(), e);
        }
    }
}
