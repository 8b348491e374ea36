package io.github.sapdbjdbc.flyway;

import io.github.sapdbjdbc.api.SapDbConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.api.CoreMigrationType;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.exception.FlywaySqlException;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;
import org.flywaydb.core.internal.util.AbbreviationUtils;

/** The dialect of the schema history. */
@SuppressWarnings("rawtypes") // Flyway's signatures
final class SapDbDatabase extends Database<MigrationConnection> {

    SapDbDatabase(Configuration configuration, JdbcConnectionFactory connections, StatementInterceptor interceptor) {
        super(configuration, connections, interceptor);
    }

    @Override
    protected MigrationConnection doGetConnection(Connection connection) {
        return new MigrationConnection(this, connection);
    }

    /** Earlier releases have no schemas apart from their users. */
    @Override
    public void ensureSupported(Configuration configuration) {
        ensureDatabaseIsRecentEnough("7.6");
    }

    /** For the placeholder {@code flyway:database}. */
    @Override
    protected String doGetCatalog() throws SQLException {
        return getMainConnection().getJdbcTemplate().queryForString("SELECT DATABASE() FROM DUAL");
    }

    @Override
    public boolean supportsDdlTransactions() {
        return true;
    }

    @Override
    public String getBooleanTrue() {
        return "TRUE";
    }

    @Override
    public String getBooleanFalse() {
        return "FALSE";
    }

    @Override
    public boolean catalogIsSchema() {
        return false;
    }

    @Override
    public String doQuote(String name) {
        return super.doQuote(name.replace("\"", getEscapedQuote()));
    }

    @Override
    protected String getEscapedQuote() {
        return "\"\"";
    }

    @Override
    public String getRawCreateScript(Table table, boolean baseline) {
        String columns = """
                "installed_rank" INTEGER NOT NULL PRIMARY KEY,
                "version" VARCHAR(50),
                "description" VARCHAR(200) <code> NOT NULL,
                "type" VARCHAR(20) NOT NULL,
                "script" VARCHAR(1000) <code> NOT NULL,
                "checksum" INTEGER,
                "installed_by" VARCHAR(100) <code> NOT NULL,
                "installed_on" TIMESTAMP DEFAULT TIMESTAMP NOT NULL,
                "execution_time" INTEGER NOT NULL,
                "success" BOOLEAN NOT NULL""".replace("<code>", isUnicode() ? "UNICODE" : "ASCII");
        return "CREATE TABLE " + table + " (" + columns + ");\n"
                + (baseline ? getBaselineStatement(table) + ";\n" : "");
    }

    /** Flyway's own leaves apostrophes in the description as they are. */
    @Override
    protected String getBaselineStatement(Table table) {
        String insert = getInsertStatement(table);
        String description = configuration.getBaselineDescription();
        String texts = Stream.of(
                        configuration.getBaselineVersion().toString(),
                        AbbreviationUtils.abbreviateDescription(description),
                        CoreMigrationType.BASELINE.name(),
                        AbbreviationUtils.abbreviateScript(description))
                .map(SapDbDatabase::literal)
                .collect(Collectors.joining(", "));
        return insert.substring(0, insert.lastIndexOf('(')) + "(1, " + texts + ", NULL, " + literal(getInstalledBy())
                + ", 0, TRUE)";
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private boolean isUnicode() {
        try {
            return rawMainJdbcConnection
                    .unwrap(SapDbConnection.class)
                    .getServerInfo()
                    .unicode();
        } catch (SQLException e) {
            throw new FlywaySqlException("Unable to find out whether the database is a Unicode database", e);
        }
    }
}
