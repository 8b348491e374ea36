package io.github.sapdbjdbc.flyway;

import io.github.sapdbjdbc.SapDbDriver;
import java.sql.Connection;
import java.sql.Types;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.database.base.BaseDatabaseType;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParsingContext;

/** Tells Flyway which URLs and servers the plug-in serves. */
public final class SapDbDatabaseType extends BaseDatabaseType {
    /** Flyway calls it. */
    public SapDbDatabaseType() {}

    @Override
    public String getName() {
        return "SAP DB";
    }

    @Override
    public int getNullType() {
        return Types.VARCHAR;
    }

    @Override
    public boolean handlesJDBCUrl(String url) {
        return url.startsWith("jdbc:sapdb:");
    }

    @Override
    public String getDriverClass(String url, ClassLoader classLoader) {
        return SapDbDriver.class.getName();
    }

    @Override
    public boolean handlesDatabaseProductNameAndVersion(String name, String version, Connection connection) {
        // Flyway appends the version.
        return name.startsWith(getName() + " ");
    }

    @Override
    public Database<?> createDatabase(
            Configuration configuration, JdbcConnectionFactory connections, StatementInterceptor interceptor) {
        return new SapDbDatabase(configuration, connections, interceptor);
    }

    @Override
    public Parser createParser(Configuration configuration, ResourceProvider resources, ParsingContext context) {
        return new SapDbParser(configuration, context);
    }
}
