package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.testing.Sql.execute;

import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A schema of its own with one of everything that the catalog describes. */
final class SampleSchema implements AutoCloseable {
    final String name;

    SampleSchema(String suffix) throws SQLException {
        name = TestServer.schema() + "_" + suffix;
        try (Connection connection = TestServer.connect()) {
            execute(
                    connection,
                    Feature.SCHEMAS.isPresent()
                            ? "CREATE SCHEMA " + name
                            : "CREATE USER " + name + " PASSWORD " + TestServer.password() + " DBA NOT EXCLUSIVE");
        }
        try (Connection connection = connectAsOwner()) {
            String text = ((JdbcConnection) connection).session().kernel().unicode() ? "UNICODE" : "ASCII";
            connection.setSchema(name);
            execute(
                    connection,
                    "CREATE TABLE PARENT (A INTEGER, B CHAR(3) ASCII, U INTEGER NOT NULL, W INTEGER NOT NULL, PRIMARY KEY (B, A))",
                    "CREATE UNIQUE INDEX BY_WU ON PARENT (W, U)",
                    "CREATE INDEX ANY_U ON PARENT (U DESC)",
                    "INSERT INTO PARENT VALUES (1, 'a', 7, 1)",
                    "INSERT INTO PARENT VALUES (2, 'a', 7, 2)",
                    "CREATE TABLE CHILD (ID INTEGER PRIMARY KEY, PA INTEGER, PB CHAR(3) ASCII, PU INTEGER, PW INTEGER)",
                    "ALTER TABLE CHILD FOREIGN KEY TO_KEY (PB, PA) REFERENCES PARENT (B, A) ON DELETE CASCADE",
                    "ALTER TABLE CHILD FOREIGN KEY TO_INDEX (PW, PU) REFERENCES PARENT (W, U) ON DELETE CASCADE",
                    "CREATE TABLE KINDS (ID INTEGER DEFAULT SERIAL, F FIXED(10,2) DEFAULT 1.5, BIG FIXED(19),"
                            + " FL FLOAT(10), SM SMALLINT NOT NULL DEFAULT 3, C CHAR(3) ASCII DEFAULT 'a''b',"
                            + " WIDE CHAR(300) ASCII, V VARCHAR(30) ASCII DEFAULT 'DEFAULT SERIAL (1)', TINY VARCHAR(1) ASCII,"
                            + " CU CHAR(20) " + text + ", VU VARCHAR(40) " + text
                            + ", CB CHAR(8) BYTE, VB VARCHAR(50) BYTE,"
                            + " L LONG ASCII, LU LONG " + text + ", LB LONG BYTE, BO BOOLEAN DEFAULT TRUE,"
                            + " D DATE DEFAULT DATE, T TIME, TS TIMESTAMP DEFAULT TIMESTAMP)",
                    "COMMENT ON TABLE KINDS IS 'every type'",
                    "COMMENT ON COLUMN KINDS.F IS 'money'",
                    "CREATE VIEW SEEN AS SELECT U, W + 1 NEXT_W FROM PARENT",
                    "GRANT SELECT, UPDATE (PA) ON CHILD TO PUBLIC",
                    "CREATE DBPROC MOVE_IT (IN A INTEGER, OUT B CHAR(4) BYTE, INOUT C FIXED(5,2), IN D FLOAT(10)) AS SET C = A;",
                    "CREATE DBPROC LIST_IT RETURNS CURSOR AS $CURSOR = 'X'; DECLARE :$CURSOR CURSOR FOR SELECT * FROM SYSDBA.DUAL;");
            if (Feature.FUNCTIONS.isPresent()) {
                execute(connection, "CREATE FUNCTION TWICE (N INTEGER) RETURNS INTEGER AS RETURN 2 * N;");
            }
            if (!Feature.SCHEMAS.isPresent()) {
                for (String table : List.of("PARENT", "CHILD", "KINDS", "SEEN")) {
                    execute(connection, "GRANT SELECT, INSERT ON " + table + " TO " + TestServer.schema());
                }
            }
        }
    }

    private Connection connectAsOwner() throws SQLException {
        return Feature.SCHEMAS.isPresent() ? TestServer.connect() : TestServer.connect("user=" + name);
    }

    @Override
    public void close() throws SQLException {
        try (Connection connection = TestServer.connect()) {
            execute(connection, (Feature.SCHEMAS.isPresent() ? "DROP SCHEMA " : "DROP USER ") + name + " CASCADE");
        }
    }
}
