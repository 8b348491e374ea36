package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersIT extends ConnectedTest {

    private ResultSet stored(String type, Object value) throws SQLException {
        table(connection, "NUMS", "N " + type);
        update(connection, "INSERT INTO NUMS VALUES (?)", new Object[] {value});
        ResultSet row = connection.createStatement().executeQuery("SELECT N FROM NUMS");
        assertThat(row.next()).isTrue();
        return row;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SMALLINT     | -32768                                    | -32768
            INTEGER      | 2147483647                                | 2147483647
            INTEGER      | -2.5                                      | -3
            FIXED(19)    | -9223372036854775808                      | -9223372036854775808
            FIXED(15,2)  | 12.5                                      | 12.50
            FIXED(15,2)  | 1.005                                     | 1.01
            FIXED(15,2)  | -0.004                                    | 0.00
            FIXED(38)    | -99999999999999999999999999999999999999   | -99999999999999999999999999999999999999
            FIXED(38,38) | 0.00000000000000000000000000000000000001  | 0.00000000000000000000000000000000000001
            FLOAT(38)    | 3.1415926535897932384626433832795028841   | 3.1415926535897932384626433832795028841
            FLOAT(5)     | 123456                                    | 123460
            FLOAT(16)    | -1E-64                                    | -1E-64
            """)
    void storesExactlyOrRoundsHalfUp(String type, BigDecimal given, BigDecimal expected) throws SQLException {
        assertThat(stored(type, given).getBigDecimal(1)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SMALLINT    | 32768
            INTEGER     | -2147483649
            INTEGER     | 2147483647.5
            FIXED(15,2) | 9999999999999.995
            FLOAT(38)   | 1E63
            FLOAT(38)   | 1E-65
            FIXED(5)    | 1E999999999
            """)
    void refusesWhatDoesNotFit(String type, BigDecimal given) throws SQLException {
        assertThat(fails("22003", () -> stored(type, given)).getMessage()).contains("parameter 1", type);
        assertThat(column(connection, "SELECT N FROM NUMS")).isEmpty();
    }

    @Test
    void sendsADoubleAsItsShortestDecimal() throws SQLException {
        assertThat(stored("FLOAT(38)", 0.1).getBigDecimal(1)).isEqualTo("0.1");
        assertThat(stored("FLOAT(38)", 0.1 + 0.2).getBigDecimal(1)).isEqualTo("0.30000000000000004");
        assertThat(stored("FLOAT(38)", Double.valueOf("2e23")).getBigDecimal(1)).isEqualByComparingTo("2e23");
        assertThat(stored("FLOAT(38)", 0.1f).getBigDecimal(1)).isEqualTo("0.1");
        assertThat(stored("FIXED(5,2)", 1.005).getBigDecimal(1)).isEqualTo("1.01");
        fails("22003", () -> stored("FLOAT(38)", Double.NaN));
    }

    @Test
    void neverWrapsAround() throws SQLException {
        ResultSet row = stored("FIXED(20,1)", new BigDecimal("4294967297.9"));
        assertThat(row.getLong(1)).isEqualTo(4294967297L);
        assertThat(fails("22003", () -> row.getInt(1)).getMessage()).contains("column 1 (N)", "4294967297");
        fails("22003", () -> row.getShort(1));
        fails("22003", () -> row.getByte(1));
        fails(
                "22003",
                () -> stored("FIXED(19)", new BigDecimal("9223372036854775808")).getLong(1));
        fails("22003", () -> stored("FLOAT(16)", 1e50).getFloat(1));
    }

    @Test
    void givesTheClassesThatOldProgramsCastTo() throws SQLException {
        assertThat(stored("SMALLINT", 7).getObject(1)).isEqualTo(7);
        assertThat(stored("FIXED(10)", 7).getObject(1)).isEqualTo(new BigDecimal(7));
        assertThat(stored("BOOLEAN", "TRUE").getObject(1)).isEqualTo(true);
        ResultSet row = stored("FLOAT(38)", new BigDecimal("1.00000000000000000001"));
        assertThat(row.getObject(1)).isEqualTo(1.0);
        assertThat(row.getMetaData().getColumnType(1)).isEqualTo(Types.DOUBLE);
        assertThat(row.getString(1)).isEqualTo("1.00000000000000000001");
        assertThat(value(connect("floatAsDecimal=true"), "SELECT N FROM NUMS"))
                .isEqualTo(new BigDecimal("1.00000000000000000001"));
        assertThat(value(connection, "SELECT SUM(N) FROM NUMS")).isEqualTo(new BigDecimal("1.00000000000000000001"));
    }

    @Test
    void convertsToAndFromTextAndBooleans() throws SQLException {
        assertThat(stored("FIXED(6,2)", " 12.5 ").getString(1)).isEqualTo("12.50");
        assertThat(stored("FIXED(6,2)", false).getString(1)).isEqualTo("0");
        assertThat(stored("FLOAT(16)", 150_000_000).getString(1)).isEqualTo("0.15E9");
        assertThat(stored("FIXED(6,2)", 0.01).getBoolean(1)).isTrue();
        assertThat(stored("BOOLEAN", 2).getInt(1)).isEqualTo(1);
        assertThat(stored("VARCHAR(30)", 1e20).getString(1)).isEqualTo("100000000000000000000");
        assertThat(stored("VARCHAR(30)", "-12.9").getInt(1)).isEqualTo(-12);
        assertThat(fails("22018", () -> stored("INTEGER", "twelve")).getMessage())
                .contains("'twelve'");
    }

    @Test
    void tellsNullFromZero() throws SQLException {
        ResultSet row = stored("INTEGER", null);
        assertThat(row.getInt(1)).isZero();
        assertThat(row.wasNull()).isTrue();
        assertThat(row.getObject(1, Long.class)).isNull();
        assertThat(stored("VARCHAR(5)", null).getBigDecimal(1)).isNull();
    }

    @Test
    void readsWhatTheKernelComputes() throws SQLException {
        numbered(connection, 400);
        ResultSet rows = connection
                .createStatement()
                .executeQuery(
                        "SELECT ID, TRUNC(ID * -2.505), TRUNC(ID * -2.505, 1), ROUND(ID * -2.505), CEIL(ID * -2.505), FLOOR(ID * -2.505) FROM NUMBERED");
        for (int id = 1; id <= 400; id++) {
            assertThat(rows.next()).isTrue();
            BigDecimal exact = new BigDecimal("-2.505").multiply(rows.getBigDecimal(1));
            assertThat(List.of(
                            rows.getBigDecimal(2),
                            rows.getBigDecimal(3),
                            rows.getBigDecimal(4),
                            rows.getBigDecimal(5),
                            rows.getBigDecimal(6)))
                    .usingElementComparator(BigDecimal::compareTo)
                    .containsExactly(
                            exact.setScale(0, RoundingMode.DOWN),
                            exact.setScale(1, RoundingMode.DOWN),
                            exact.setScale(0, RoundingMode.HALF_UP),
                            exact.setScale(0, RoundingMode.CEILING),
                            exact.setScale(0, RoundingMode.FLOOR));
        }
    }

    @Test
    void reportsAnOverflowValue() throws SQLException {
        stored("INTEGER", 0);
        ResultSet row = connection.createStatement().executeQuery("SELECT 1 / N FROM NUMS");
        assertThat(row.next()).isTrue();
        assertThat(row.getDouble(1)).isNaN();
        assertThat(row.getString(1)).isEqualTo("NaN");
        assertThat(fails("22003", () -> row.getBigDecimal(1)).getErrorCode()).isEqualTo(-10811);
    }

    @Test
    void agreesWithTheKernelOnRandomNumbers() throws SQLException {
        table(connection, "NUMS", "ID INTEGER PRIMARY KEY, N FLOAT(38)");
        Random random = new Random(2);
        List<BigDecimal> numbers = Stream.generate(
                        () -> new BigDecimal(new BigInteger(1 + random.nextInt(126), random), random.nextInt(80) - 20))
                .map(number -> random.nextBoolean() ? number : number.negate())
                .limit(2000)
                .toList();
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO NUMS VALUES (?, ?)")) {
            for (int i = 0; i < numbers.size(); i++) {
                addBatch(insert, i, numbers.get(i));
            }
            insert.executeBatch();
        }
        // Sorted by the kernel, which shows that it reads the bytes as we mean them.
        assertThat(column(connect("floatAsDecimal=true"), "SELECT N FROM NUMS ORDER BY N").stream()
                        .map(BigDecimal.class::cast))
                .usingElementComparator(BigDecimal::compareTo)
                .containsExactlyElementsOf(numbers.stream().sorted().toList());
    }
}
