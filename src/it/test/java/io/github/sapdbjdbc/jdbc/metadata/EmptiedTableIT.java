package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** After a look at the catalog the kernel refuses, once, the query of a table that another session has emptied. */
class EmptiedTableIT extends ConnectedTest {
    @Test
    void aQueryOutlivesThat() throws SQLException {
        table(connection, "EMPTIED", "V INTEGER");
        assertThat(connection
                        .getMetaData()
                        .getColumns(null, TestServer.schema(), "EMPTIED", null)
                        .next())
                .isTrue();
        Connection other = connect();
        for (int value = 1; value <= 3; value++) {
            execute(other, "DELETE FROM EMPTIED", "INSERT INTO EMPTIED VALUES (" + value + ")");
            assertThat(column(connection.createStatement().executeQuery("SELECT V FROM EMPTIED")))
                    .containsExactly(value);
        }
    }
}
