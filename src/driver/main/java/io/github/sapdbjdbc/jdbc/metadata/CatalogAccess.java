package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** What those who read the catalog need of a connection. Each method fails once the connection is closed. */
public interface CatalogAccess {
    /** Prepares in INTERNAL mode whatever the session's, as the content of the system views depends on the mode. */
    PreparedStatement prepare(String sql) throws SQLException;

    /** A result that the driver has made itself, and that belongs to no statement. */
    ResultSet resultOf(MemoryRows rows) throws SQLException;

    DatabaseMetaData metaData() throws SQLException;
}
