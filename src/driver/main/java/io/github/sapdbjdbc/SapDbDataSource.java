package io.github.sapdbjdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import java.sql.Connection;
import java.sql.SQLException;
import javax.naming.NamingException;
import javax.naming.Reference;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A data source that opens a new connection each time. A pool such as HikariCP can be put in front of it. */
public class SapDbDataSource extends AbstractSapDbDataSource implements DataSource {
    private static final long serialVersionUID = 1L;

    /** Makes a data source for localhost, which still needs a database, a user and a password. */
    public SapDbDataSource() {}

    @Override
    public Connection getConnection() throws SQLException {
        return JdbcConnection.open(settings());
    }

    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        return JdbcConnection.open(settings(user, password));
    }

    @Override
    public Reference getReference() throws NamingException {
        return reference(SapDbDataSource.class);
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw Errors.invalidArgument("this data source does not implement " + type);
        }
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(@Nullable Class<?> type) {
        return type != null && type.isInstance(this);
    }
}
