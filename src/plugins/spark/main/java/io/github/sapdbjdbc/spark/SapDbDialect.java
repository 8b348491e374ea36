package io.github.sapdbjdbc.spark;

import io.github.sapdbjdbc.api.SapDbConnection;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCOptions;
import org.apache.spark.sql.execution.datasources.jdbc.JdbcOptionsInWrite;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcSQLQueryBuilder;
import org.apache.spark.sql.jdbc.JdbcType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MetadataBuilder;
import scala.Option;

/** The dialect of SAP DB and MaxDB for Spark's JDBC source and catalog. */
public final class SapDbDialect extends JdbcDialect {
    private static final long serialVersionUID = 1;

    /** Spark calls it. */
    public SapDbDialect() {}

    @Override
    public boolean canHandle(String url) {
        return url.startsWith("jdbc:sapdb:");
    }

    @Override
    public Option<DataType> getCatalystType(int sqlType, String typeName, int size, MetadataBuilder metadata) {
        return Option.apply(ColumnTypes.toSpark(sqlType, size, metadata.build().getLong("scale")));
    }

    @Override
    public Option<JdbcType> getJDBCType(DataType type) {
        return Option.apply(ColumnTypes.toSql(type));
    }

    /** Spark's own conversions shift the value by the offset of the JVM's zone. */
    @Override
    public LocalDateTime convertJavaTimestampToTimestampNTZ(Timestamp timestamp) {
        return timestamp.toLocalDateTime();
    }

    @Override
    public Timestamp convertTimestampNTZToJavaTimestamp(LocalDateTime moment) {
        return Timestamp.valueOf(moment);
    }

    @Override
    public void updateExtraColumnMeta(
            Connection connection, ResultSetMetaData columns, int column, MetadataBuilder metadata) {
        try {
            ColumnKind.remember(columns, column);
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot read the type of column " + column, e);
        }
    }

    @Override
    public Option<String> compileExpression(Expression expression) {
        return Option.apply(new Pushdown(this, ColumnKind::of).compile(expression));
    }

    @Override
    public JdbcSQLQueryBuilder getJdbcSQLQueryBuilder(JDBCOptions options) {
        return new QueryBuilder(this, options);
    }

    /** The driver turns Spark's LIMIT and OFFSET into the kernel's clause. */
    @Override
    public boolean supportsLimit() {
        return true;
    }

    @Override
    public boolean supportsOffset() {
        return true;
    }

    /** Only here is there a connection, which tells whether the database can have UNICODE columns. */
    @Override
    public void createTable(Statement statement, String table, String columns, JdbcOptionsInWrite options) {
        boolean unicode;
        try {
            unicode = statement
                    .getConnection()
                    .unwrap(SapDbConnection.class)
                    .getServerInfo()
                    .unicode();
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot find out whether the database is a Unicode database", e);
        }
        super.createTable(statement, table, unicode ? columns : ColumnTypes.withoutUnicode(columns), options);
    }

    @Override
    public Option<Object> isCascadingTruncateTable() {
        return Option.apply(false);
    }

    @Override
    public boolean isObjectNotFoundException(SQLException e) {
        return e.getErrorCode() == -4004 || e.getErrorCode() == -4030;
    }

    @Override
    public String renameTable(Identifier from, Identifier to) {
        if (!Arrays.equals(from.namespace(), to.namespace())) {
            throw new UnsupportedOperationException("SAP DB cannot move a table to another schema");
        }
        return "RENAME TABLE " + getFullyQualifiedQuotedTableName(from) + " TO " + quoteIdentifier(to.name());
    }

    @Override
    public String getAddColumnQuery(String table, String column, String type) {
        return "ALTER TABLE " + table + " ADD (" + quoteIdentifier(column) + " " + type + ")";
    }

    @Override
    public String getRenameColumnQuery(String table, String column, String name, int majorVersion) {
        return "RENAME COLUMN " + table + "." + quoteIdentifier(column) + " TO " + quoteIdentifier(name);
    }

    @Override
    public String getDeleteColumnQuery(String table, String column) {
        return "ALTER TABLE " + table + " DROP (" + quoteIdentifier(column) + ")";
    }

    @Override
    public String getUpdateColumnTypeQuery(String table, String column, String type) {
        return "ALTER TABLE " + table + " MODIFY (" + quoteIdentifier(column) + " " + type + ")";
    }

    @Override
    public String getUpdateColumnNullabilityQuery(String table, String column, boolean nullable) {
        return getUpdateColumnTypeQuery(table, column, nullable ? "NULL" : "NOT NULL");
    }

    /** The kernel's default is CASCADE. */
    @Override
    public String dropSchema(String schema, boolean cascade) {
        return "DROP SCHEMA " + quoteIdentifier(schema) + (cascade ? " CASCADE" : " RESTRICT");
    }
}
