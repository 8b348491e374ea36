package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JVM's default locale and time zone change no result. */
class DefaultsIT extends ConnectedTest {
    private final Locale locale = Locale.getDefault();
    private final TimeZone zone = TimeZone.getDefault();

    @AfterEach
    void restore() {
        Locale.setDefault(locale);
        TimeZone.setDefault(zone);
    }

    @Test
    void aSmallIIsAnIInTurkeyToo() throws SQLException {
        String user = "iris" + TestServer.schema();
        execute(connection, "CREATE USER " + user + " PASSWORD IIRISI");
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        String url = TestServer.urlWithoutLogon().replaceFirst("&?schema=[^&]*", "")
                + "&ISOLATION=transaction_serializable&sqlmode=internal&AUTOCOMMIT=false";
        try (Connection other = DriverManager.getConnection(url, user, "iirisi");
                ResultSet rows =
                        other.createStatement().executeQuery("select distinct {fn ifnull(1, 2)} id from dual")) {
            assertThat(other.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
            assertThat(other.getAutoCommit()).isFalse();
            assertThat(rows.next()).isTrue();
            assertThat(rows.getInt("id")).isOne();
        } finally {
            execute(connection, "DROP USER " + user);
        }
    }

    /** Arabic has other digits, Thai another calendar, German a decimal comma. */
    @ParameterizedTest
    @ValueSource(strings = {"ar-EG", "th-TH-u-ca-buddhist-nu-thai", "de-DE"})
    void numbersAndDatesKeepTheirForm(String tag) throws SQLException {
        Sql.table(connection, "FORMS", "N FIXED(8, 2), D TIMESTAMP, T VARCHAR(40)");
        Locale.setDefault(Locale.forLanguageTag(tag));
        Timestamp moment = Timestamp.valueOf("1500-02-03 04:05:06.5");
        update(connection, "INSERT INTO FORMS VALUES (?, ?, ?)", "1234.5", moment, 0.25);
        try (ResultSet rows = connection.createStatement().executeQuery("SELECT N, D, T FROM FORMS")) {
            rows.next();
            assertThat(rows.getString(1)).isEqualTo("1234.50");
            assertThat(rows.getString(2)).startsWith("1500-02-03 04:05:06.5");
            assertThat(rows.getTimestamp(2)).isEqualTo(moment);
            assertThat(rows.getString(3)).isEqualTo("0.25");
        }
    }

    /** A gap, an overlap, a day without midnight, and a day that a zone has skipped. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 2021-03-28T02:30",
        "Europe/Berlin, 2021-10-31T02:30",
        "America/Sao_Paulo, 2017-10-15T00:00",
        "Pacific/Apia, 2011-12-30T12:00"
    })
    void aChangeOfTheClocksMovesNoValue(String zoneId, LocalDateTime moment) throws SQLException {
        Sql.table(connection, "MOMENTS", "M TIMESTAMP, D DATE");
        TimeZone.setDefault(TimeZone.getTimeZone(zoneId));
        update(connection, "INSERT INTO MOMENTS VALUES (?, ?)", moment, moment.toLocalDate());
        try (ResultSet rows = connection.createStatement().executeQuery("SELECT M, D FROM MOMENTS")) {
            rows.next();
            assertThat(rows.getObject(1, LocalDateTime.class)).isEqualTo(moment);
            assertThat(rows.getString(1)).startsWith(moment.toString().replace('T', ' '));
            assertThat(rows.getObject(2, LocalDate.class)).isEqualTo(moment.toLocalDate());
            assertThat(rows.getString(2)).isEqualTo(moment.toLocalDate().toString());
            // These are instants, and settle a gap or an overlap as the JDK does.
            assertThat(rows.getTimestamp(1)).isEqualTo(Timestamp.valueOf(moment));
            assertThat(rows.getDate(2)).isEqualTo(java.sql.Date.valueOf(moment.toLocalDate()));
            assertThat(rows.getTimestamp(1, Calendar.getInstance(TimeZone.getTimeZone("UTC"), Locale.ROOT))
                            .toInstant())
                    .isEqualTo(moment.toInstant(java.time.ZoneOffset.UTC));
        }
    }
}
