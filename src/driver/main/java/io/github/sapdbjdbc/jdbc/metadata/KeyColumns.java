package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.batch.GeneratedKeys;
import io.github.sapdbjdbc.cursor.MemoryRows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.TableName;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a table's primary key and its serial column in the catalog, as the kernel's replies name neither. */
public final class KeyColumns {
    private static final Logger LOG = LoggerFactory.getLogger(KeyColumns.class);
    private static final int MAX_TABLES = 1000;
    private static final Serial NO_SERIAL = new Serial("GENERATED_KEY", 0, DataType.FIXED, false);
    /** The catalog does not tell which column of a view is a serial. */
    private static final Serial UNKNOWN = new Serial("GENERATED_KEY", 0, DataType.FIXED, true);

    /** The position is from 1, or 0 if the table has no such column. */
    public record Serial(String name, int position, DataType type, boolean unknown) {}

    /** It has no columns if the table has none declared. A view may show only part of its table's key. */
    public record PrimaryKey(List<String> columns, boolean unique) {}

    private final Session session;
    private final CatalogAccess catalog;
    private final Map<TableName, Optional<Serial>> known = new ConcurrentHashMap<>();
    private long catalogVersion;

    public KeyColumns(Session session, CatalogAccess catalog) {
        this.session = session;
        this.catalog = catalog;
    }

    public PrimaryKey primaryKey(TableName table) throws SQLException {
        try (PreparedStatement query = catalog.prepare("SELECT COLUMNNAME, TABLETYPE FROM DOMAIN.COLUMNS WHERE "
                + Catalog.schemaColumn(session.kernel()) + " = ? AND TABLENAME = ? AND KEYPOS IS NOT NULL")) {
            query.setString(1, table.schema());
            query.setString(2, table.table());
            ResultSet columns = query.executeQuery();
            List<String> names = new ArrayList<>();
            boolean unique = true;
            while (columns.next()) {
                names.add(columns.getString(1));
                unique = "TABLE".equals(columns.getString(2));
            }
            return new PrimaryKey(List.copyOf(names), unique);
        }
    }

    public MemoryRows.Column describeSerial(@Nullable TableName table) throws SQLException {
        Serial serial = Objects.requireNonNullElse(table == null ? null : serial(table), NO_SERIAL);
        return new MemoryRows.Column(serial.name(), serial.type());
    }

    /**
     * Null if the catalog does not show the table, as with a temporary one or before the system tables are loaded.
     *
     * @param table without a schema if it is in the one that the session began in
     */
    public @Nullable Serial serial(TableName table) throws SQLException {

        if (catalogVersion != session.catalogVersion() || known.size() > MAX_TABLES) {
            catalogVersion = session.catalogVersion();
            forgetSerials();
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
    public void checkAreSure(GeneratedKeys keys, TableName table) throws SQLException {
        if (!keys.isIncomplete() && !keys.isInterpolated()) {
            return;
        }
        Serial serial = Objects.requireNonNullElse(serial(table), UNKNOWN);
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

    public void forgetSerials() {
        known.clear();
    }

    private Optional<Serial> lookUp(String schema, String table) throws SQLException {

        try (PreparedStatement query = catalog.prepare(
                "SELECT COLUMNNAME, DATATYPE, \"DEFAULT\", CODETYPE, TABLETYPE FROM DOMAIN.COLUMNS WHERE "
                        + Catalog.schemaColumn(session.kernel()) + " = ? AND TABLENAME = ? ORDER BY POS")) {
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
