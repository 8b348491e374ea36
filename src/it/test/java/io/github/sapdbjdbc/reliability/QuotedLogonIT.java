package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A user logs on with name and password spelled as they were in CREATE USER. */
class QuotedLogonIT extends ConnectedTest {
    private static final int LOGON_METHOD_DISABLED = -4028;

    /** The last one has the nine characters that a Unicode database allows, of which the quote is one. */
    static Stream<Arguments> logons() {
        return Stream.of("a'b", "'a''b'", "1'3456789")
                .map(text -> '"' + text.replace("'", "\"\"") + '"')
                .flatMap(password -> Stream.of(arguments("SCRAMMD5", password), arguments("BASIC", password)));
    }

    @ParameterizedTest
    @MethodSource("logons")
    void aDoubledQuoteIsOne(String method, String password) throws Exception {
        Feature.SCRAM.assumeIf(!method.equals("BASIC"));
        String name = "q\"" + TestServer.schema();
        String user = "\"q\"\"" + TestServer.schema() + "\"";
        execute(connection, "CREATE USER " + user + " PASSWORD " + password + " NOT EXCLUSIVE");
        try (FaultProxy proxy = new FaultProxy()) {
            proxy.onRequests(
                    request -> method.equals("BASIC") && request.command().endsWith("AUTHENTICATION")
                            ? Fault.answer(LOGON_METHOD_DISABLED)
                            : Fault.NONE);
            try (Connection other =
                    DriverManager.getConnection(JdbcUrl.parse(proxy.url()).toString(), user, password)) {
                assertThat(((JdbcConnection) other).session().kernel().logonMethod())
                        .isEqualTo(method);
                assertThat(value(other, "SELECT USER FROM DUAL")).isEqualTo(name);
            }
        } finally {
            execute(connection, "DROP USER " + user);
        }
    }
}
