package io.github.sapdbjdbc.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlDatesTest {

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia"})
    void agreesWithACalendar(String id) throws SQLException {
        TimeZone zone = TimeZone.getTimeZone(id);
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            LocalDateTime moment = LocalDateTime.of(
                            i % 2 == 0 ? 1880 + random.nextInt(200) : 1 + random.nextInt(9998), 1, 1, 0, 0)
                    .plusSeconds(random.nextInt(365 * 86_400));
            Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
            calendar.clear();
            calendar.set(
                    moment.getYear(),
                    moment.getMonthValue() - 1,
                    moment.getDayOfMonth(),
                    moment.getHour(),
                    moment.getMinute(),
                    moment.getSecond());
            long millis = calendar.getTimeInMillis();
            assertThat(SqlDates.toTimestamp(DateTimeFields.of(moment), zone).getTime())
                    .as("%s", moment)
                    .isEqualTo(millis);
            // A lenient calendar has moved a time that the zone skips.
            if (calendar.get(Calendar.DAY_OF_MONTH) == moment.getDayOfMonth()
                    && calendar.get(Calendar.HOUR_OF_DAY) == moment.getHour()
                    && calendar.get(Calendar.MINUTE) == moment.getMinute()) {
                assertThat(DateTimeFields.toLocalDateTime(SqlDates.fromMillis(millis, zone)))
                        .isEqualTo(moment);
            }
        }
    }
}
