package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.io.StringReader;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextAndDatesIT extends ConnectedTest {

    private ResultSet stored(String type, Object value) throws SQLException {
        table(connection, "VALS", "V " + type);
        update(connection, "INSERT INTO VALS VALUES (?)", new Object[] {value});
        return row();
    }

    private ResultSet row() throws SQLException {
        ResultSet row = connection.createStatement().executeQuery("SELECT V FROM VALS");
        assertThat(row.next()).isTrue();
        return row;
    }

    @Test
    void stripsOnlyTrailingBlanks() throws SQLException {
        assertThat(stored("CHAR(20) ASCII", " ä\t\u00A0  ").getString(1)).isEqualTo(" ä\t\u00A0");
        assertThat(stored("VARCHAR(3) ASCII", "abc      ").getString(1)).isEqualTo("abc");
        assertThat(stored("VARCHAR(3) ASCII", "").getString(1)).isEmpty();
    }

    @Test
    void keepsEveryUnitOfUnicode() throws SQLException {
        assumeTrue(isUnicode());
        for (String text : List.of("日本\uD83D\uDE00", "half \uD83D", "\u2000", "a\u0000", "\u2020\u0120")) {
            assertThat(stored("VARCHAR(20) UNICODE", text).getString(1)).isEqualTo(text);
        }
    }

    @Test
    void readsNamesOutsideLatin1() throws SQLException {
        assumeTrue(isUnicode());
        table(connection, "VALS", "\"名前\" INTEGER");
        assertThat(connection
                        .prepareStatement("SELECT * FROM VALS")
                        .getMetaData()
                        .getColumnLabel(1))
                .isEqualTo("名前");
    }

    @Test
    void refusesTextThatWouldBeDamaged() throws SQLException {
        assertThat(fails("22001", () -> stored("VARCHAR(3) ASCII", "abcd")).getMessage())
                .contains("parameter 1", "4 characters", "VARCHAR(3) ASCII");
        assertThat(fails("22021", () -> stored("VARCHAR(3) ASCII", "€")).getMessage())
                .contains("U+20AC");
        fails("22001", () -> stored("CHAR(2) BYTE", new byte[] {1, 2, 3}));
        assertThat(column(connection, "SELECT V FROM VALS")).isEmpty();
    }

    @Test
    void readsBytesAtTheirDeclaredLength() throws SQLException {
        ResultSet row = stored("VARCHAR(3) BYTE", new byte[] {-1, 2});
        assertThat(row.getBytes(1)).containsExactly(-1, 2, 0);
        assertThat(row.getByte(1)).isEqualTo((byte) -1);
        assertThat(row.getBinaryStream(1)).hasBinaryContent(new byte[] {-1, 2, 0});
    }

    @Test
    void takesOtherObjectsAsText() throws SQLException {
        UUID id = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
        assertThat(stored("CHAR(36)", id).getObject(1, UUID.class)).isEqualTo(id);
        assertThat(stored("CHAR(10)", Month.MAY).getString(1)).isEqualTo("MAY");
        assertThat(stored("CHAR(10)", new StringReader("read")).getString(1)).isEqualTo("read");
        assertThat(stored("CHAR(10)", true).getBoolean(1)).isTrue();
        assertThat(stored("CHAR(30)", Timestamp.valueOf("2024-02-29 01:02:03.5"))
                        .getTimestamp(1))
                .isEqualTo(Timestamp.valueOf("2024-02-29 01:02:03.5"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0001-01-01T00:00",
                "1582-10-10T23:59:59",
                "2024-03-31T02:30:00.123456",
                "9999-12-31T23:59:59.999999"
            })
    void keepsJavaTimeWhateverTheZone(LocalDateTime moment) throws SQLException {
        assertThat(stored("TIMESTAMP", moment).getObject(1, LocalDateTime.class))
                .isEqualTo(moment);
        assertThat(stored("DATE", moment.toLocalDate()).getObject(1, LocalDate.class))
                .isEqualTo(moment.toLocalDate());
        assertThat(stored("TIME", moment.toLocalTime()).getObject(1, LocalTime.class))
                .isEqualTo(moment.toLocalTime().withNano(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0001-01-01 00:00:00", "1500-03-01 12:00:00", "1890-06-01 12:00:00", "2024-02-29 13:05:09"})
    void convertsSqlDatesByTheirFields(String text) throws SQLException {
        ResultSet row = stored("TIMESTAMP", Timestamp.valueOf(text + ".123456789"));
        assertThat(row.getString(1)).isEqualTo(text + ".123456");
        assertThat(row.getObject(1)).isEqualTo(Timestamp.valueOf(text + ".123456"));
        assertThat(row.getDate(1)).isEqualTo(Date.valueOf(text.substring(0, 10)));
        assertThat(row.getTime(1).getTime())
                .isEqualTo(Time.valueOf(text.substring(11)).getTime() + 123);
    }

    @Test
    void usesTheZoneOfACalendar() throws SQLException {
        Calendar tokyo = new GregorianCalendar(TimeZone.getTimeZone("Asia/Tokyo"), Locale.ROOT);
        Timestamp moment = Timestamp.from(Instant.parse("2024-06-30T20:00:00Z"));
        table(connection, "VALS", "V TIMESTAMP");
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO VALS VALUES (?)")) {
            insert.setTimestamp(1, moment, tokyo);
            insert.executeUpdate();
        }
        assertThat(row().getString(1)).isEqualTo("2024-07-01 05:00:00.000000");
        assertThat(row().getTimestamp(1, tokyo)).isEqualTo(moment);
    }

    @Test
    void keepsAnInstant() throws SQLException {
        OffsetDateTime moment = OffsetDateTime.parse("2024-06-30T20:00:00.5-07:00");
        assertThat(stored("TIMESTAMP", moment).getObject(1, Instant.class)).isEqualTo(moment.toInstant());
    }

    @Test
    void convertsAmongDateTypes() throws SQLException {
        assertThat(stored("DATE", "2024-02-29 13:00:00").getTimestamp(1))
                .isEqualTo(Timestamp.valueOf("2024-02-29 00:00:00"));
        assertThat(stored("TIME", Timestamp.valueOf("2024-02-29 13:05:09")).getTimestamp(1))
                .isEqualTo(Timestamp.valueOf("1970-01-01 13:05:09"));
        assertThat(stored("TIMESTAMP", Date.valueOf("2024-02-29")).getString(1))
                .isEqualTo("2024-02-29 00:00:00.000000");
        fails("22018", () -> stored("TIME", "01:02:03").getDate(1));
        fails("22018", () -> stored("DATE", 20240229));
        fails("22007", () -> stored("DATE", "2023-02-29"));
        fails("22008", () -> stored("DATE", LocalDate.of(10_000, 1, 1)));
    }
}
