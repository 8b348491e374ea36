package io.github.sapdbjdbc.api;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** What every prepared statement of this driver unwraps to. */
public interface SapDbPreparedStatement extends SapDbStatement, PreparedStatement {

    /**
     * Runs this query for every parameter set given to {@link #addBatch()}, with as many sets in a request as fit, and
     * empties the batch. A set that matches nothing adds no row, so select the key to tell the sets apart.
     *
     * @return the rows of all sets as one result
     * @throws SQLException if the batch is empty, or the statement is no query with a read-only result
     */
    ResultSet executeQueryBatch() throws SQLException;
}
