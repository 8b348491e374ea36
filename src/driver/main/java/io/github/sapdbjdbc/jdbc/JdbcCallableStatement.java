package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Outcome;
import io.github.sapdbjdbc.session.Parameter;
import io.github.sapdbjdbc.session.Rows;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.ArgumentConversion;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Blob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call of a procedure or function, or a SELECT INTO. The kernel describes each parameter's direction and type, so
 * registering one only chooses the class that {@code getObject} returns.
 */
final class JdbcCallableStatement extends CallGetters {
    private final Class<?>[] registered;
    private @Nullable ResultSet outputs;
    private boolean executed;

    JdbcCallableStatement(JdbcConnection connection, String sql, ResultKind kind) throws SQLException {
        super(connection, sql, kind);
        registered = new Class<?>[prepared.parameterCount()];
        Arrays.fill(registered, Object.class);
    }

    @Override
    void reset() throws SQLException {
        super.reset();
        outputs = null;
        executed = false;
    }

    @Override
    boolean take(Outcome outcome, SqlText sql, ResultPlan plan, Expecting expecting) throws SQLException {
        executed = true;
        Rows values = outcome.outputs();
        if (values != null) {
            JdbcResultSet row = new JdbcResultSet(connection, this, values, ResultKind.FORWARD) {
                @Override
                String subject(int column) {
                    return "parameter "
                            + (prepared.parameters().stream()
                                            .map(Parameter::outputIndex)
                                            .toList()
                                            .indexOf(column - 1)
                                    + 1);
                }
            };
            row.next();
            outputs = row;
        }
        return super.take(outcome, sql, plan, expecting);
    }

    @Override
    ResultSet outputs() throws SQLException {
        checkOpen();
        if (outputs != null) {
            return outputs;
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

    @Override
    int column(int index) throws SQLException {
        int output = prepared.parameters()
                .get(checkIndex(index, registered.length, "parameter"))
                .outputIndex();
        if (output < 0) {
            throw Errors.of(SqlState.INVALID_INDEX, "parameter " + index + " is no output parameter");
        }
        return output + 1;
    }

    /** Takes the name that the procedure declares, or that of a marker such as {@code :name}. */
    @Override
    int indexOf(String name) throws SQLException {
        checkOpen();
        required(name, "the name of the parameter");
        List<String> formal =
                prepared.typedParameters().stream().map(Parameter::name).toList();
        for (List<String> names : List.of(formal, prepared.sql().parameterNames())) {
            String spelling = names.contains(name) ? name : Names.normalize(name);
            int index = name.isEmpty() ? -1 : names.indexOf(spelling);
            if (index >= 0 && index != names.lastIndexOf(spelling)) {
                throw Errors.of(
                        SqlState.INVALID_INDEX,
                        "several markers belong to the parameter " + name + "; use their indexes");
            }
            if (index >= 0) {
                return index + 1;
            }
        }
        throw Errors.of(SqlState.INVALID_INDEX, "the statement has no marker for a parameter named " + name);
    }

    @Override
    public void registerOutParameter(int index, int type) throws SQLException {
        checkOpen();
        registered[checkIndex(index, registered.length, "parameter")] = classOf(type);
    }

    /** A value keeps the scale that the procedure declares. */
    @Override
    public void registerOutParameter(int index, int type, int scale) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public void registerOutParameter(int index, int type, @Nullable String typeName) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public void registerOutParameter(int index, SQLType type) throws SQLException {
        checkOpen();
        registerOutParameter(index, ArgumentConversion.code(type));
    }

    @Override
    public void registerOutParameter(int index, SQLType type, int scale) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public void registerOutParameter(int index, SQLType type, @Nullable String typeName) throws SQLException {
        registerOutParameter(index, type);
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

    @Override
    public @Nullable Object getObject(int index) throws SQLException {
        ResultSet row = outputs();
        int column = column(index);
        Class<?> type = registered[index - 1];
        return type == Object.class ? row.getObject(column) : row.getObject(column, type);
    }

    @Override
    public @Nullable Object getObject(int index, @Nullable Map<String, Class<?>> types) throws SQLException {
        return getObject(index);
    }

    @Override
    public boolean wasNull() throws SQLException {
        return outputs().wasNull();
    }
}
