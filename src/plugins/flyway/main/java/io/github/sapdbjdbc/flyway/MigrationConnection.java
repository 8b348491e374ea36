package io.github.sapdbjdbc.flyway;

import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.flywaydb.core.internal.database.base.Connection;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.exception.FlywayMigrateException;

/** One of Flyway's connections, and its current schema. */
final class MigrationConnection extends Connection<SapDbDatabase> {

    MigrationConnection(SapDbDatabase database, java.sql.Connection connection) {
        super(database, connection);
    }

    @Override
    protected String getCurrentSchemaNameOrSearchPath() throws SQLException {
        return getJdbcConnection().getSchema();
    }

    @Override
    protected void doChangeCurrentSchemaOrSearchPathTo(String schema) throws SQLException {
        getJdbcConnection().setSchema(schema);
    }

    /** Flyway's own would roll back the entry of a migration that has failed outside a transaction, and so is not undone. */
    @Override
    @SuppressWarnings("rawtypes") // Flyway's signature
    public <T> T lock(Table history, Callable<T> work) {
        return super.lock(history, () -> {
            try {
                return work.call();
            } catch (FlywayMigrateException e) {
                if (!e.isExecutableInTransaction()) {
                    getJdbcConnection().commit();
                }
                throw e;
            }
        });
    }

    @Override
    public SapDbSchema getSchema(String name) {
        return new SapDbSchema(jdbcTemplate, database, name);
    }
}
