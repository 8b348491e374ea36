package io.github.sapdbjdbc.api;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every connection of this driver unwraps to. None of these methods executes a statement or ends a transaction. */
public interface SapDbConnection extends Connection {
    /**
     * {@return what the logon has found out, which costs no request}
     *
     * @throws SQLException if the connection is closed
     */
    ServerInfo getServerInfo() throws SQLException;

    /**
     * Describes a statement. A marker that takes its type from its value is described as {@code OTHER}.
     *
     * @param sql the text, as for {@link #prepareStatement(String)}
     * @return its parameters and columns
     * @throws SQLException if the statement does not pass a check of level {@link CheckLevel#PARSE}
     */
    StatementDescription describe(String sql) throws SQLException;

    /**
     * Describes a table, view or synonym. Names are given as the catalog has them: without quotes, and in their exact case.
     *
     * @param schema null for the current schema
     * @param table the name
     * @return the columns, in their order
     * @throws SQLException if there is no such table, or the user may not read it
     */
    List<Field> describeTable(@Nullable String schema, String table) throws SQLException;

    /**
     * Checks statements, as many in one round trip as fit. With {@link CheckLevel#PARSE} those that pass are put into the
     * statement cache, so that preparing them later costs no request.
     *
     * <p>In ORACLE mode the kernel ends the transaction when it as much as reads DDL. While one is open there, anything but
     * a query, DML or a call is therefore not sent, and fails with SQLSTATE 25000.
     *
     * @param statements the texts, as for {@link #prepareStatement(String)}
     * @param level how far to check them
     * @return a result for each, in the same order
     * @throws SQLException if the connection fails; a faulty statement throws nothing
     */
    List<CheckResult> check(List<String> statements, CheckLevel level) throws SQLException;
}
