package io.github.sapdbjdbc.fuzz;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Collections;
import java.util.List;

/** Plain JDBC that believes whatever it is told, reads all of it in every way, and goes on after errors. */
final class Application {
    private static final int MAX_ROWS = 40;
    private static final int MAX_COLUMNS = 30;
    private static final String QUERY = "SELECT * FROM T";
    /** Longer than a packet. */
    private static final byte[] LONG_VALUE = new byte[140_000];

    private interface Getter {
        Object get(ResultSet rows, int column) throws SQLException, IOException;
    }

    private interface Step {
        Object run() throws SQLException, IOException;
    }

    private static final List<Getter> GETTERS = List.of(
            ResultSet::getObject,
            ResultSet::getString,
            ResultSet::getLong,
            ResultSet::getDouble,
            ResultSet::getBigDecimal,
            ResultSet::getBoolean,
            ResultSet::getBytes,
            ResultSet::getDate,
            ResultSet::getTime,
            ResultSet::getTimestamp,
            (rows, column) -> {
                try (Reader text = rows.getCharacterStream(column)) {
                    return text == null ? null : text.transferTo(Writer.nullWriter());
                }
            });

    private int valuesRead;

    int valuesRead() {
        return valuesRead;
    }

    /** @param markers as many as the reply to the PARSE describes, or the driver would go no further */
    void run(Use use, int markers, Connection connection) throws SQLException {
        String list = "(" + String.join(", ", Collections.nCopies(markers, "?")) + ")";
        switch (use) {
            case LOGON -> connection.isValid(0);
            case DIRECT -> direct(connection.createStatement());
            case SCROLLING ->
                direct(connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY));
            case PREPARED -> prepared(connection.prepareStatement(QUERY + " WHERE A IN " + list));
            case BATCH -> batch(connection.prepareStatement("INSERT INTO T VALUES " + list));
            case CALL -> call(connection.prepareCall("CALL P " + list));
        }
    }

    private void direct(Statement statement) throws SQLException {
        statement.execute(QUERY);
        readResults(statement);
    }

    private void prepared(PreparedStatement statement) throws SQLException {
        bind(statement);
        statement.execute();
        readResults(statement);
    }

    private void batch(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < 3; i++) {
            bind(statement);
            statement.addBatch();
        }
        statement.executeBatch();
        readResults(statement);
    }

    private void call(CallableStatement statement) throws SQLException {
        prepared(statement);
        for (int i = 1;
                i <= Math.min(MAX_COLUMNS, statement.getParameterMetaData().getParameterCount());
                i++) {
            int parameter = i;
            attempt(() -> statement.getObject(parameter));
        }
    }

    private static void bind(PreparedStatement statement) throws SQLException {
        ParameterMetaData parameters = statement.getParameterMetaData();
        for (int i = 1; i <= parameters.getParameterCount(); i++) {
            int type = parameters.getParameterType(i);
            if (statement instanceof CallableStatement call
                    && parameters.getParameterMode(i) != ParameterMetaData.parameterModeIn) {
                call.registerOutParameter(i, type);
            }
            if (parameters.getParameterMode(i) != ParameterMetaData.parameterModeOut) {
                statement.setObject(i, sample(type));
            }
        }
    }

    private static Object sample(int type) {
        return switch (type) {
            case Types.LONGVARBINARY -> LONG_VALUE;
            case Types.BINARY, Types.VARBINARY -> new byte[1];
            case Types.DATE, Types.TIMESTAMP -> java.sql.Date.valueOf("2020-02-29");
            case Types.TIME -> java.sql.Time.valueOf("12:00:00");
            default -> "1";
        };
    }

    private void readResults(Statement statement) throws SQLException {
        ResultSet rows = statement.getResultSet();
        if (rows == null) {
            read(statement.getGeneratedKeys());
            return;
        }
        read(rows);
        if (rows.getType() != ResultSet.TYPE_FORWARD_ONLY && rows.last() && rows.previous()) {
            read(rows);
        }
    }

    private void read(ResultSet rows) throws SQLException {
        ResultSetMetaData columns = rows.getMetaData();
        int count = Math.min(MAX_COLUMNS, columns.getColumnCount());
        for (int i = 1; i <= count; i++) {
            rows.findColumn(columns.getColumnLabel(i));
            columns.getColumnTypeName(i);
            columns.getColumnClassName(i);
            columns.getColumnDisplaySize(i);
        }
        for (int row = 0; row < MAX_ROWS && rows.next(); row++) {
            for (int i = 1; i <= count; i++) {
                int column = i;
                // Most getters fail on most columns, and exceptions are slow.
                for (Getter getter : row < 2 ? GETTERS : GETTERS.subList(0, 2)) {
                    attempt(() -> getter.get(rows, column));
                }
            }
        }
    }

    private void attempt(Step step) {
        try {
            step.run();
            valuesRead++;
        } catch (SQLException | IOException refused) {
            // On to the next value.
        }
    }
}
