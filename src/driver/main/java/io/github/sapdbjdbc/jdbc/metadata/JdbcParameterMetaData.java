package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.error.Checks.checkIndex;

import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.statement.Parameter;
import io.github.sapdbjdbc.value.JdbcType;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters of a prepared statement, as its PARSE described them. */
public final class JdbcParameterMetaData implements ParameterMetaData {
    private final List<Parameter> parameters;
    private final boolean floatAsDecimal;

    public JdbcParameterMetaData(List<Parameter> parameters, boolean floatAsDecimal) {
        this.parameters = parameters;
        this.floatAsDecimal = floatAsDecimal;
    }

    private Slot slot(int index) throws SQLException {
        return parameters.get(checkIndex(index, parameters.size(), "parameter")).slot();
    }

    private JdbcType type(int index) throws SQLException {
        return JdbcType.of(slot(index), floatAsDecimal);
    }

    @Override
    public int getParameterCount() {
        return parameters.size();
    }

    @Override
    public int getParameterMode(int index) throws SQLException {
        Slot slot = slot(index);
        return !slot.isOutput() ? parameterModeIn : slot.isInput() ? parameterModeInOut : parameterModeOut;
    }

    @Override
    public int isNullable(int index) throws SQLException {
        return slot(index).isNullable() ? parameterNullable : parameterNoNulls;
    }

    @Override
    public boolean isSigned(int index) throws SQLException {
        return slot(index).type().isNumber();
    }

    @Override
    public int getParameterType(int index) throws SQLException {
        return type(index).code();
    }

    @Override
    public String getParameterTypeName(int index) throws SQLException {
        return type(index).name();
    }

    @Override
    public String getParameterClassName(int index) throws SQLException {
        return type(index).javaClass().getName();
    }

    @Override
    public int getPrecision(int index) throws SQLException {
        return type(index).precision();
    }

    @Override
    public int getScale(int index) throws SQLException {
        return type(index).scale();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return Checks.unwrap(this, type);
    }

    @Override
    public boolean isWrapperFor(@Nullable Class<?> type) {
        return Checks.isWrapperFor(this, type);
    }
}
