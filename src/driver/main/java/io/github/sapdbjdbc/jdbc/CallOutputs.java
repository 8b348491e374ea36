package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.checkIndex;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.statement.Parameter;
import io.github.sapdbjdbc.statement.PreparedQuery;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Blob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The output values of a call. The kernel describes each parameter's direction and type, so registering one only
 * chooses the class that {@code getObject} returns.
 */
final class CallOutputs {
    private final PreparedQuery prepared;
    private final Class<?>[] registered;
    private @Nullable ResultSet row;
    private boolean executed;

    CallOutputs(PreparedQuery prepared) {
        this.prepared = prepared;
        registered = new Class<?>[prepared.parameterCount()];
        Arrays.fill(registered, Object.class);
    }

    void register(int index, int type) throws SQLException {
        registered[checkIndex(index, registered.length, "parameter")] = classOf(type);
    }

    void reset() {
        row = null;
        executed = false;
    }

    /** Null if the execution has returned no values. */
    void take(@Nullable JdbcResultSet values) throws SQLException {
        executed = true;
        if (values != null) {
            values.setSubjects(this::subject);
            values.next();
            row = values;
        }
    }

    private String subject(int column) {
        List<Integer> outputIndexes =
                prepared.parameters().stream().map(Parameter::outputIndex).toList();
        return "parameter " + (outputIndexes.indexOf(column - 1) + 1);
    }

    @Nullable
    Object getObject(int index) throws SQLException {
        ResultSet values = row();
        int column = column(index);
        Class<?> type = registered[index - 1];
        return type == Object.class ? values.getObject(column) : values.getObject(column, type);
    }

    /** A result that stands on the one row of values. */
    ResultSet row() throws SQLException {
        if (row != null) {
            return row;
        }
        if (!executed) {
            throw Errors.of(
                    SqlState.CALL_OUT_OF_ORDER, "there are no output values before the statement has been executed");
        }
        throw prepared.parameters().stream()
                        .anyMatch(parameter -> parameter.slot().isOutput())
                ? Errors.of(SqlState.NO_DATA, "there are no output values, as the statement has found no row")
                : Errors.of(SqlState.INVALID_INDEX, "the statement has no output parameter");
    }

    /** The place of a parameter in that row. */
    int column(int index) throws SQLException {
        int output = prepared.parameters()
                .get(checkIndex(index, registered.length, "parameter"))
                .outputIndex();
        if (output < 0) {
            throw Errors.of(SqlState.INVALID_INDEX, "parameter " + index + " is no output parameter");
        }
        return output + 1;
    }

    private static Class<?> classOf(int type) throws SQLException {
        return switch (type) {
            case Types.BIT, Types.BOOLEAN -> Boolean.class;
            // JDBC says Integer for these two, but programs cast to what the vendor's driver returns.
            case Types.TINYINT -> Byte.class;
            case Types.SMALLINT -> Short.class;
            case Types.INTEGER -> Integer.class;
            case Types.BIGINT -> Long.class;
            case Types.REAL -> Float.class;
            case Types.FLOAT, Types.DOUBLE -> Double.class;
            case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR ->
                String.class;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY -> byte[].class;
            case Types.DATE -> Date.class;
            case Types.TIME -> Time.class;
            case Types.TIMESTAMP -> Timestamp.class;
            case Types.TIME_WITH_TIMEZONE -> OffsetTime.class;
            case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
            case Types.BLOB -> Blob.class;
            case Types.CLOB, Types.NCLOB -> NClob.class;
            case Types.DATALINK -> URL.class;
            case Types.ARRAY, Types.REF, Types.STRUCT, Types.ROWID, Types.SQLXML, Types.REF_CURSOR ->
                throw Errors.noSuchThing("parameters of the type " + JDBCType.valueOf(type));
            default -> Object.class;
        };
    }
}
