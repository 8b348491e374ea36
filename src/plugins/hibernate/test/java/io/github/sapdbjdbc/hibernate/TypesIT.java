package io.github.sapdbjdbc.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.testing.TestServer;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.Nationalized;
import org.hibernate.exception.DataException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every basic type comes back as it went in, with no column definition by hand, on both kinds of database. */
class TypesIT {
    enum Colour {
        RED,
        GREEN
    }

    @Entity(name = "User")
    static class Sample {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        Boolean truth;
        Byte tiny;
        Short small;
        Integer count;
        Long big;
        Float single;
        Double value;
        BigInteger huge;
        BigDecimal money;
        Character letter;
        String text;

        @Nationalized
        String national;

        @Column(length = 100_000)
        String essay;

        @Lob
        String story;

        byte[] bytes;

        @Lob
        byte[] scan;

        UUID token;
        Colour ordinal;

        @Enumerated(EnumType.STRING)
        Colour colour;

        LocalDate date;
        LocalTime time;
        LocalDateTime timestamp;
        Instant instant;
        OffsetDateTime offsetMoment;
        ZonedDateTime zonedMoment;
        OffsetTime offsetTime;
        Duration duration;
        Year year;
        YearMonth yearMonth;
        MonthDay monthDay;
        Period period;
        ZoneId zoneId;
        ZoneOffset zoneOffset;
    }

    @Entity(name = "Counter")
    static class Counter {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        int id;
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue
        Long id;

        @Lob
        Blob scan;
    }

    static List<String> databases() {
        return TestServer.urlsOfNewSchemas();
    }

    private static Sample full(String word) {
        Sample sample = new Sample();
        sample.truth = false;
        sample.tiny = Byte.MIN_VALUE;
        sample.small = Short.MIN_VALUE;
        sample.count = Integer.MIN_VALUE;
        sample.big = Long.MIN_VALUE;
        sample.single = Float.MAX_VALUE;
        sample.value = 0.1 + 0.2;
        sample.huge = BigInteger.TEN.pow(38).subtract(BigInteger.ONE);
        sample.money = new BigDecimal("-123456789012345678901234567890123456.78");
        sample.letter = word.charAt(0);
        sample.text = word;
        sample.national = word;
        sample.essay = word.repeat(9000) + " ";
        sample.story = word.repeat(50_000);
        sample.bytes = new byte[] {0, 1, 0, 0};
        sample.scan = new byte[300_000];
        new Random(1).nextBytes(sample.scan);
        sample.token = new UUID(-1, 1 << 16);
        sample.ordinal = Colour.GREEN;
        sample.colour = Colour.GREEN;
        sample.date = LocalDate.parse("9999-12-31");
        sample.time = LocalTime.parse("23:59:59");
        sample.timestamp = LocalDateTime.parse("2024-02-29T23:59:59.999999");
        sample.instant = Instant.parse("2024-10-27T01:30:00.000001Z");
        sample.offsetMoment = OffsetDateTime.parse("2024-03-31T02:30:00Z");
        sample.zonedMoment = ZonedDateTime.parse("2024-10-27T00:30:00Z");
        sample.offsetTime = OffsetTime.parse("01:02:03Z");
        sample.duration = Duration.ofDays(-400).plusNanos(1);
        sample.year = Year.of(2024);
        sample.yearMonth = YearMonth.of(2024, 2);
        sample.monthDay = MonthDay.of(2, 29);
        sample.period = Period.of(1, 2, 3);
        sample.zoneId = ZoneId.of("Asia/Tokyo");
        sample.zoneOffset = ZoneOffset.ofHours(-3);
        return sample;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("databases")
    void valuesAndKeysSurvive(String url) throws SQLException {
        boolean unicode;
        try (Connection connection = DriverManager.getConnection(url)) {
            unicode = connection.unwrap(SapDbConnection.class).getServerInfo().unicode();
        }
        try (SessionFactory factory = Factories.open(url, Sample.class, Counter.class, Ticket.class)) {
            factory.getSchemaManager().validateMappedObjects();
            List<Sample> samples = List.of(full(unicode ? "Ж日本\uD83D\uDE00" : "Äpfel"), new Sample());
            List<Counter> counters = List.of(new Counter(), new Counter());
            Ticket ticket = new Ticket();
            ticket.scan = Hibernate.getLobHelper().createBlob(new ByteArrayInputStream(samples.get(0).scan), 200_000);
            factory.inTransaction(session -> {
                samples.forEach(session::persist);
                counters.forEach(session::persist);
                session.persist(ticket);
            });

            assertThat(counters).map(counter -> counter.id).containsExactly(1, 2);
            factory.inTransaction(session -> session.doWork(unused -> {
                for (Sample sample : samples) {
                    assertThat(session.find(Sample.class, sample.id))
                            .usingRecursiveComparison()
                            .isEqualTo(sample);
                }
                assertThat(session.find(Ticket.class, 1L).scan.getBytes(1, 300_000))
                        .isEqualTo(Arrays.copyOf(samples.get(0).scan, 200_000));
                assertThat(session.createSelectionQuery(
                                        "select length(story) from User where year = 2024 and count < 0", Integer.class)
                                .getSingleResult())
                        .isEqualTo(250_000);
            }));
            if (!unicode) {
                assertThatThrownBy(() -> factory.inTransaction(session -> session.persist(full("Ж"))))
                        .isInstanceOf(DataException.class);
            }
        }
    }

    @Test
    void theReservedWordsAreThoseOfTheServer() throws SQLException {
        Set<String> candidates = new TreeSet<>(ReservedNames.WORDS);
        new SapDbDialect().getKeywords().forEach(word -> candidates.add(word.toUpperCase(Locale.ROOT)));
        try (Connection connection = TestServer.connect()) {
            candidates.addAll(List.of(connection.getMetaData().getSQLKeywords().split(",", -1)));
            candidates.removeIf(word -> !word.matches("\\w+"));
            List<String> words = List.copyOf(candidates);
            List<io.github.sapdbjdbc.api.CheckResult> results = connection
                    .unwrap(SapDbConnection.class)
                    .check(
                            words.stream()
                                    .map(word -> "CREATE TABLE T (A INTEGER, " + word + " INTEGER NOT NULL)")
                                    .toList(),
                            io.github.sapdbjdbc.api.CheckLevel.SYNTAX);

            assertThat(IntStream.range(0, words.size())
                            .filter(i -> !results.get(i).passed())
                            .mapToObj(words::get))
                    .containsExactlyInAnyOrderElementsOf(ReservedNames.WORDS);
        }
    }
}
