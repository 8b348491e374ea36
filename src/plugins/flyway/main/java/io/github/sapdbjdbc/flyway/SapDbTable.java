package io.github.sapdbjdbc.flyway;

import java.sql.SQLException;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.jdbc.JdbcTemplate;

/** A table, above all the schema history, whose lock keeps two instances apart. */
final class SapDbTable extends Table<SapDbDatabase, SapDbSchema> {
    private static final String UNKNOWN_TABLE = "42S02";

    SapDbTable(JdbcTemplate template, SapDbDatabase database, SapDbSchema schema, String name) {
        super(template, database, schema, name);
    }

    /** A search of the catalog would miss the table while a migration runs, and Flyway would then take no lock. */
    @Override
    protected boolean doExists() throws SQLException {
        try {
            jdbcTemplate.execute("EXISTS TABLE " + this);
            return true;
        } catch (SQLException e) {
            if (e.getErrorCode() == -4004 || e.getErrorCode() == -4030 || UNKNOWN_TABLE.equals(e.getSQLState())) {
                return false;
            }
            throw e;
        }
    }

    @Override
    protected void doLock() throws SQLException {
        jdbcTemplate.execute("LOCK (WAIT) TABLE " + this + " IN EXCLUSIVE MODE");
    }

    @Override
    protected void doDrop() throws SQLException {
        jdbcTemplate.execute("DROP TABLE " + this + " CASCADE");
    }
}
