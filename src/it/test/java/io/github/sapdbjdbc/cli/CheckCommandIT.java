package io.github.sapdbjdbc.cli;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class CheckCommandIT extends ConnectedTest {
    private static final String SCRIPT = """
            DELETE FROM NUMBERED WHERE ID = ?;
            SELECT ID,
                   NOPE
              FROM NUMBERED;
            DROP TABLE NUMBERED;
            """;

    private static Run check(String... arguments) {
        Run run = new Run();
        run.input = SCRIPT;
        return run.execute(arguments);
    }

    @Test
    void namesTheLineOfEachFaultAndExecutesNothing() throws SQLException {
        numbered(connection, 1);
        Run run = check("check", TestServer.url(), "-");
        assertThat(run.stdout()).startsWith("-:3: [-4005]").endsWith("^\n2 passed (1 for grammar only), 1 failed\n");
        assertThat(run.code()).isEqualTo(Exit.FAILED);
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).containsExactly(1);
    }

    @Test
    void aLongScriptIsCheckedToItsEnd() throws SQLException {
        numbered(connection, 1);
        Run run = new Run();
        run.input = "# It's long.\n" + "COMMIT WORK@\n".repeat(2100) + "SELECT NOPE FROM NUMBERED@\n";
        run.execute("check", TestServer.url(), "-", "--separator=@");
        assertThat(run.stdout()).startsWith("-:2102: [-4005]").containsPattern("\n2100 passed.*, 1 failed\n$");
    }

    @Test
    void syntaxLooksUpNoNames() {
        Run run = check("check", "--syntax", TestServer.url(), "-");
        assertThat(run.stdout()).isEqualTo("3 passed (3 for grammar only), 0 failed\n");
        assertThat(run.code()).isZero();
    }
}
