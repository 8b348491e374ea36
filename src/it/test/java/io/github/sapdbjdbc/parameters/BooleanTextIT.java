package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Boolean object in a text column. */
class BooleanTextIT extends ConnectedTest {
    @ParameterizedTest
    @CsvSource({"VARCHAR(1), 1, 0", "CHAR(3), 1, 0", "VARCHAR(4), true, 0", "VARCHAR(5), true, false"})
    void isItsWordWhereThatFitsAndElseItsDigit(String type, String yes, String no) throws SQLException {
        table(connection, "FLAGS", "ID INTEGER PRIMARY KEY, F " + type);
        update(connection, "INSERT INTO FLAGS VALUES (1, ?)", true);
        // A marker in an expression makes the driver write the values.
        update(connection, "INSERT INTO FLAGS VALUES (ABS(?), ?)", 2, false);
        PreparedStatement batch = connection.prepareStatement("INSERT INTO FLAGS VALUES (?, ?)");
        addBatch(batch, 3, true);
        addBatch(batch, 4, false);
        batch.executeBatch();
        assertThat(column(connection, "SELECT F FROM FLAGS ORDER BY ID")).containsExactly(yes, no, yes, no);
        assertThat(column(connection, "SELECT ID FROM FLAGS WHERE F = ? ORDER BY ID", true))
                .containsExactly(1, 3);
        assertThat(column(connection, "SELECT ID FROM FLAGS WHERE F = ? AND ID > ABS(?) ORDER BY ID", false, 0))
                .containsExactly(2, 4);
    }
}
