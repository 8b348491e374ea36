package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.session.GeneratedKeys;
import io.github.sapdbjdbc.session.MemoryRows;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.TableName;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a table's serial column in the catalog, as the kernel returns generated keys without their column's name. */
final class SerialColumns {
    private static final Logger LOG = LoggerFactory.getLogger(SerialColumns.class);
    private static final int MAX_TABLES = 1000;
    private static final Serial NO_SERIAL = new Serial("GENERATED_KEY", 0, DataType.FIXED, false);
    /** The catalog does not tell which column of a view is a serial. */
    private static final Serial UNKNOWN = new Serial("GENERATED_KEY", 0, DataType.FIXED, true);

    /** The position is from 1, or 0 if the table has no such column. */
    record Serial(String name, int position, DataType type, boolean unknown) {}

    private final JdbcConnection connection;
    private final Map<TableName, Optional<Serial>> known = new ConcurrentHashMap<>();
    private long catalogVersion;

    SerialColumns(JdbcConnection connection) {
        this.connection = connection;
    }

    MemoryRows.Column describe(@Nullable TableName table) throws SQLException {
        Serial serial = Objects.requireNonNullElse(table == null ? null : of(table), NO_SERIAL);
        return new MemoryRows.Column(serial.name(), serial.type());
    }

    /**
     * Null if the catalog does not show the table, as with a temporary one or before the system tables are loaded.
     *
     * @param table without a schema if it is in the one that the session began in
     */
    @Nullable
    Serial of(TableName table) throws SQLException {
        Session session = connection.session();
        if (catalogVersion != session.catalogVersion() || known.size() > MAX_TABLES) {
            catalogVersion = session.catalogVersion();
            forget();
        }
        Optional<Serial> serial = known.get(table);
        if (serial == null) {
            try {
                serial = lookUp(session.schemaName(table.schema()), table.table());
            } catch (SQLSyntaxErrorException e) {
                LOG.debug("The catalog cannot be read", e);
                serial = Optional.empty();
            }
            known.put(table, serial);
        }
        return serial.orElse(null);
    }

    /** Throws if keys are missing, or could be other than those that the kernel's report suggests. */
    void checkAreSure(GeneratedKeys keys, TableName table) throws SQLException {
        if (!keys.isIncomplete() && !keys.isInterpolated()) {
            return;
        }
        Serial serial = Objects.requireNonNullElse(of(table), UNKNOWN);
        // For plain values the kernel reports any key that there is.
        boolean mayHaveKeys = serial.unknown() ? !keys.insert().insertsPlainValues() : serial.position() != 0;
        if (keys.isIncomplete() && mayHaveKeys) {
            throw Errors.of(
                    SqlState.GENERAL,
                    "the kernel does not tell the keys of this INSERT into " + table.toSql()
                            + "; it does for VALUES that are markers or plain literals");
        }
        if (keys.isInterpolated() && (serial.unknown() || !keys.insert().insertOmits(serial.name()))) {
            throw Errors.of(
                    SqlState.GENERAL,
                    "the kernel tells only the first and last key of this INSERT into " + table.toSql()
                            + ", whose query may have given others between them; list its columns without the serial one");
        }
    }

    void forget() {
        known.clear();
    }

    private Optional<Serial> lookUp(String schema, String table) throws SQLException {
        String schemaColumn = connection.session().kernel().isAtLeast76() ? "SCHEMANAME" : "OWNER";
        try (PreparedStatement query = connection.prepareInternal(
                "SELECT COLUMNNAME, DATATYPE, \"DEFAULT\", CODETYPE, TABLETYPE FROM DOMAIN.COLUMNS WHERE "
                        + schemaColumn + " = ? AND TABLENAME = ? ORDER BY POS")) {
            query.setString(1, schema);
            query.setString(2, table);
            ResultSet columns = query.executeQuery();
            int position = 0;
            boolean view = false;
            while (columns.next()) {
                position++;
                view = "VIEW".equals(columns.getString(5));
                // A text column can have those words as a plain default; only it has a code.
                if (String.valueOf(columns.getString(3)).startsWith("DEFAULT SERIAL")
                        && Objects.toString(columns.getString(4), "").isBlank()) {
                    DataType type = switch (columns.getString(2)) {
                        case "INTEGER" -> DataType.INTEGER;
                        case "SMALLINT" -> DataType.SMALLINT;
                        default -> DataType.FIXED;
                    };
                    return Optional.of(new Serial(columns.getString(1), position, type, false));
                }
            }
            return position == 0 ? Optional.empty() : Optional.of(view ? UNKNOWN : NO_SERIAL);
        }
    }
}
