package io.github.sapdbjdbc.flyway;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.flywaydb.core.internal.database.base.Schema;
import org.flywaydb.core.internal.jdbc.JdbcTemplate;

/** A schema: what it holds, and how to empty it. */
final class SapDbSchema extends Schema<SapDbDatabase, SapDbTable> {

    private static final int LOCK_COLLISION = 400;
    private static final int ATTEMPTS = 600;
    private static final Duration PAUSE = Duration.ofMillis(100);

    /** The kinds of objects, in an order in which they can be dropped. */
    private enum Kind {
        SYNONYM("SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TYPE = 'SYNONYM'"),
        VIEW("SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TYPE = 'VIEW'"),
        TABLE("SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TYPE = 'TABLE'"),
        DBPROC("SELECT DBPROCNAME FROM DOMAIN.DBPROCEDURES WHERE SCHEMANAME = ?"),
        FUNCTION("SELECT FUNCTIONNAME FROM DOMAIN.FUNCTIONS WHERE SCHEMANAME = ?"),
        SEQUENCE("SELECT SEQUENCE_NAME FROM DOMAIN.SEQUENCES WHERE SCHEMANAME = ?"),
        DOMAIN("SELECT DOMAINNAME FROM DOMAIN.DOMAINS WHERE OWNER = ?");

        private final String query;

        Kind(String query) {
            this.query = query;
        }
    }

    SapDbSchema(JdbcTemplate template, SapDbDatabase database, String name) {
        super(template, database, name);
    }

    @Override
    protected boolean doExists() throws SQLException {
        return jdbcTemplate.queryForInt("SELECT COUNT(*) FROM DOMAIN.SCHEMAS WHERE SCHEMANAME = ?", name) > 0;
    }

    @Override
    protected boolean doEmpty() throws SQLException {
        for (Kind kind : Kind.values()) {
            if (!names(kind).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void doCreate() throws SQLException {
        jdbcTemplate.execute("CREATE SCHEMA " + this);
    }

    /** DROP SCHEMA CASCADE can crash a 7.6 kernel if it meets a trigger, so it gets an empty schema. */
    @Override
    protected void doDrop() throws SQLException {
        doClean();
        // A session cannot drop its current schema.
        Connection connection = jdbcTemplate.getConnection();
        if (name.equals(connection.getSchema())) {
            connection.setSchema(connection.getMetaData().getUserName());
        }
        jdbcTemplate.execute("DROP SCHEMA " + this + " CASCADE");
    }

    @Override
    protected void doClean() throws SQLException {
        List<String> triggers = jdbcTemplate.query(
                "SELECT TRIGGERNAME, TABLENAME FROM DOMAIN.TRIGGERS WHERE SCHEMANAME = ?",
                row -> database.quote(row.getString(1)) + " OF " + database.quote(name, row.getString(2)),
                name);
        for (String trigger : triggers) {
            jdbcTemplate.execute("DROP TRIGGER " + trigger);
        }
        for (Kind kind : Kind.values()) {
            for (String object : names(kind)) {
                // A view takes the views that read it along.
                if (kind != Kind.VIEW || getTable(object).exists()) {
                    jdbcTemplate.execute("DROP " + kind + " " + database.quote(name, object));
                }
            }
        }
    }

    @Override
    protected SapDbTable[] doAllTables() throws SQLException {
        return names(Kind.TABLE).stream().map(this::getTable).toArray(SapDbTable[]::new);
    }

    @Override
    public SapDbTable getTable(String table) {
        return new SapDbTable(jdbcTemplate, database, this, table);
    }

    /** The lists of routines do not wait for the uncommitted DDL of another session, but fail. */
    private List<String> names(Kind kind) throws SQLException {
        for (int attempt = 1; ; attempt++) {
            try {
                return jdbcTemplate.queryForStringList(kind.query, name);
            } catch (SQLException e) {
                if (e.getErrorCode() != LOCK_COLLISION || attempt == ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
