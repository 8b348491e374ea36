package io.github.sapdbjdbc;

import io.github.sapdbjdbc.jdbc.pool.JdbcPooledConnection;
import java.sql.SQLException;
import javax.naming.NamingException;
import javax.naming.Reference;
import javax.sql.ConnectionPoolDataSource;
import javax.sql.PooledConnection;
import org.jspecify.annotations.Nullable;

/**
 * The source of physical connections for an application server's pool. Closing a connection that was borrowed from one
 * closes its statements, rolls back, and restores autocommit mode, isolation level, schema and network timeout.
 */
public class SapDbConnectionPoolDataSource extends AbstractSapDbDataSource implements ConnectionPoolDataSource {
    private static final long serialVersionUID = 1L;

    /** Makes a data source for localhost, which still needs a database, a user and a password. */
    public SapDbConnectionPoolDataSource() {}

    @Override
    public PooledConnection getPooledConnection() throws SQLException {
        return JdbcPooledConnection.open(settings());
    }

    @Override
    public PooledConnection getPooledConnection(@Nullable String user, @Nullable String password) throws SQLException {
        return JdbcPooledConnection.open(settings(user, password));
    }

    @Override
    public Reference getReference() throws NamingException {
        return reference(SapDbConnectionPoolDataSource.class);
    }
}
