package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls every method of the JDBC interfaces, on open objects and on closed ones. */
class InterfaceWalkIT extends ConnectedTest {
    /** What the specification lets a closed object do, or that has nothing to do with its state. */
    private static final Set<String> WORK_WHEN_CLOSED = Set.of(
            "close",
            "isClosed",
            "isValid",
            "abort",
            "beginRequest",
            "endRequest",
            "unwrap",
            "isWrapperFor",
            "enquoteLiteral",
            "enquoteIdentifier",
            "enquoteNCharLiteral",
            "isSimpleIdentifier");

    private static final List<Class<?>> CLOSEABLE = List.of(
            Connection.class, Statement.class, PreparedStatement.class, CallableStatement.class, ResultSet.class);

    @BeforeAll
    static void createObjects() throws SQLException {
        try (Connection connection = TestServer.connect()) {
            execute(
                    connection,
                    "CREATE TABLE WALKED (X VARCHAR(9), L LONG BYTE, T LONG ASCII)",
                    "CREATE DBPROC WALKING (INOUT X VARCHAR(9)) AS SET X = X;");
            update(connection, "INSERT INTO WALKED VALUES ('1', ?, ?)", new byte[] {1}, "1");
        }
    }

    static List<Class<?>> closeable() {
        return CLOSEABLE;
    }

    private Object open(Class<?> type) throws SQLException {
        if (type == Connection.class) {
            return connection;
        } else if (type == DatabaseMetaData.class) {
            return connection.getMetaData();
        } else if (type == Statement.class) {
            return connection.createStatement();
        } else if (type == PreparedStatement.class) {
            return prepare(connection, "SELECT X FROM WALKED WHERE X = ?", "1");
        } else if (type == ParameterMetaData.class) {
            return ((PreparedStatement) open(PreparedStatement.class)).getParameterMetaData();
        } else if (type == CallableStatement.class) {
            CallableStatement call = connection.prepareCall("CALL WALKING (?)");
            call.setInt(1, 1);
            call.execute();
            return call;
        }
        ResultSet row = connection
                .createStatement(ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_UPDATABLE)
                .executeQuery("SELECT * FROM WALKED");
        row.next();
        return type == Blob.class
                ? row.getBlob(2)
                : type == Clob.class ? row.getClob(3) : type == ResultSet.class ? row : row.getMetaData();
    }

    @Test
    void onlyTheDocumentedMethodsAreUnsupported() throws Exception {
        connection.setAutoCommit(false);
        Set<String> unsupported = new TreeSet<>();
        for (Class<?> type : Stream.concat(
                        CLOSEABLE.stream(),
                        Stream.of(
                                DatabaseMetaData.class,
                                ResultSetMetaData.class,
                                ParameterMetaData.class,
                                Blob.class,
                                Clob.class))
                .toList()) {
            Object target = open(type);
            for (Method method : type.getDeclaredMethods()) {
                if (isCallable(method) && !Set.of("close", "abort").contains(method.getName())) {
                    if (call(target, method) instanceof SQLFeatureNotSupportedException) {
                        unsupported.add(type.getSimpleName() + "." + method.getName());
                    }
                    // Any other method may have moved or used up its object.
                    if (!method.getName().matches("(get|is|supports).*")) {
                        connection.setNetworkTimeout(Runnable::run, 0);
                        connection.setAutoCommit(false);
                        connection.rollback();
                        target = open(type);
                    }
                }
            }
        }
        assertThat(unsupported).isEqualTo(documented());
    }

    /** The rows of the last table of the page: an interface, then its methods. */
    private static Set<String> documented() throws IOException {
        String page = Files.readString(Path.of("docs", "jdbc.md"));
        Set<String> methods = new TreeSet<>();
        for (String row : page.substring(page.indexOf("## Unsupported"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .toList()) {
            List<String> names = Pattern.compile("`(\\w+)`")
                    .matcher(row)
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            names.stream().skip(1).forEach(name -> methods.add(names.get(0) + "." + name));
        }
        return methods;
    }

    @ParameterizedTest
    @MethodSource("closeable")
    void closedObjectRefusesEverything(Class<?> type) throws Exception {
        Object closedItself = open(type);
        Object closedWithItsConnection = open(type);
        ((AutoCloseable) closedItself).close();
        assertRefuses(
                type, closedItself, type == Connection.class ? "08003" : type == ResultSet.class ? "24000" : "HY010");
        connection.close();
        assertRefuses(type, closedWithItsConnection, "08003");
    }

    private static void assertRefuses(Class<?> type, Object closed, String state) throws Exception {
        assertThat(type.getMethod("isClosed").invoke(closed)).isEqualTo(true);
        Map<String, String> wrong = new TreeMap<>();
        for (Method method : type.getMethods()) {
            if (isCallable(method)) {
                SQLException e = call(closed, method);
                if (!Objects.equals(
                        e == null ? null : e.getSQLState(),
                        WORK_WHEN_CLOSED.contains(method.getName()) ? null : state)) {
                    wrong.put(method.toString(), String.valueOf(e));
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    private static boolean isCallable(Method method) {
        return Modifier.isPublic(method.getModifiers()) && !Modifier.isStatic(method.getModifiers());
    }

    /** Null if it succeeds. An unchecked exception fails the test. */
    private static SQLException call(Object target, Method method) throws ReflectiveOperationException {
        try {
            method.invoke(
                    target,
                    Stream.of(method.getParameterTypes())
                            .map(InterfaceWalkIT::argument)
                            .toArray());
            return null;
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof SQLException refusal) {
                return refusal;
            }
            throw new AssertionError(method.toString(), e.getCause());
        }
    }

    private static Object argument(Class<?> type) {
        if (type.isPrimitive()) {
            return type == boolean.class ? (Object) false : (Object) (byte) 1;
        }
        return Stream.of("X", JDBCType.CHAR, Object.class, new byte[1], new Properties(), (Executor) Runnable::run)
                .filter(type::isInstance)
                .findFirst()
                .orElse(null);
    }
}
