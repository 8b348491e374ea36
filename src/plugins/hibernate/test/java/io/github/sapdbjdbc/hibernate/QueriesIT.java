package io.github.sapdbjdbc.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.sapdbjdbc.hibernate.Zoo.Keeper;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.CommonQueryContract;
import org.hibernate.query.KeyedPage;
import org.hibernate.query.KeyedResultList;
import org.hibernate.query.NativeQuery;
import org.hibernate.query.Order;
import org.hibernate.query.Page;
import org.hibernate.query.SelectionQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The same entities and queries give the same results as on H2. */
class QueriesIT {
    private static final Map<String, Object> PARAMETERS = new HashMap<>(Map.ofEntries(
            Map.entry("text", "Bob"),
            Map.entry("blank", " "),
            Map.entry("spaced", "ada %"),
            Map.entry("part", "a"),
            Map.entry("two", 2),
            Map.entry("minus", -3),
            Map.entry("money", new BigDecimal("234.55")),
            Map.entry("yes", true),
            Map.entry("date", LocalDate.parse("2000-02-29")),
            Map.entry("moment", LocalDateTime.parse("2024-02-10T12:00:00.5")),
            Map.entry("instant", Instant.parse("2024-07-01T00:00:00Z")),
            Map.entry("token", new UUID(-1, 256)),
            Map.entry("ids", List.of(2, 3, 99)),
            Map.entry("gaps", Arrays.asList(null, 2, 3)),
            Map.entry("slots", List.of(new Zoo.Slot(0, 1), new Zoo.Slot(2, 0)))));
    private static final List<String> CONTENT = List.of(
            "select id, name, nick, age, active, wage, boss.id from Keeper",
            "select a, a.keeper.id from Animal a",
            "select id, tricks from Dog",
            "select id, lives from Cat",
            "select p, p.area from Pen p",
            "from Payment",
            "from Vehicle",
            "from Shift",
            "select k.id, p.id from Keeper k join k.pens p");

    private static SessionFactory sapDb;
    private static SessionFactory h2;

    @BeforeAll
    static void fill() {
        sapDb = Factories.open(TestServer.urlOfNewSchema(), Zoo.ENTITIES);
        h2 = Factories.configure(Factories.urlOfNewH2(), org.hibernate.tool.schema.Action.CREATE_ONLY, Zoo.ENTITIES)
                .createEntityManagerFactory();
        sapDb.inTransaction(Zoo::fill);
        h2.inTransaction(Zoo::fill);
    }

    @AfterAll
    static void close() {
        sapDb.close();
        h2.close();
    }

    static List<String> lines(String file) throws IOException {
        try (InputStream in = QueriesIT.class.getResourceAsStream("/" + file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        }
    }

    static List<String> queries() throws IOException {
        return lines("queries.hql");
    }

    static List<String> changes() throws IOException {
        return lines("changes.hql");
    }

    static List<String> refusals() throws IOException {
        return lines("refusals.hql");
    }

    /** Runs the work on both databases, and rolls it back. */
    private static void assertSame(String what, Function<Session, Object> work) {
        List<Object> results = Stream.of(h2, sapDb)
                .map(factory -> {
                    try (Session session = factory.openSession()) {
                        session.beginTransaction();
                        try {
                            return work.apply(session);
                        } finally {
                            session.getTransaction().rollback();
                        }
                    }
                })
                .toList();
        assertThat(results.get(1)).as(what).isEqualTo(results.get(0));
    }

    private static <Q extends CommonQueryContract> Q bind(Q query) {
        for (String name : query.getParameterMetadata().getNamedParameterNames()) {
            if (PARAMETERS.get(name) instanceof List<?> values) {
                query.setParameterList(name, values);
            } else {
                query.setParameter(name, PARAMETERS.get(name));
            }
        }
        return query;
    }

    private static List<String> rows(Session session, String hql) {
        Stream<String> rows = bind(session.createSelectionQuery(hql, Object.class)).getResultList().stream()
                .map(QueriesIT::text);
        return (hql.matches(".*order by [^)]*(\\(.*\\)[^)]*)?") ? rows : rows.sorted()).toList();
    }

    /** Decimal and binary arithmetic agree to about twelve digits. */
    private static String text(Object value) {
        if (value instanceof Object[] row) {
            return Stream.of(row).map(QueriesIT::text).toList().toString();
        }
        if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
            return new BigDecimal(value.toString())
                    .round(new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return String.valueOf(value instanceof Zoo.Named entity ? Hibernate.unproxy(entity) : value);
    }

    @ParameterizedTest
    @MethodSource("queries")
    void aQueryGivesTheSameRows(String hql) {
        assertSame(hql, session -> rows(session, hql));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aBulkStatementLeavesTheSameRows(String hql) {
        assertSame(
                hql,
                session -> List.of(
                        bind(session.createMutationQuery(hql)).executeUpdate(),
                        CONTENT.stream().map(query -> rows(session, query)).toList()));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void whatTheKernelCannotDoIsAnError(String line) {
        String[] queryAndMessage = line.split(" => ", 2);
        sapDb.inSession(session ->
                assertThatThrownBy(() -> rows(session, queryAndMessage[0])).hasMessageContaining(queryAndMessage[1]));
    }

    @Test
    void ourDialectWinsOverTheCommunitys() {
        assertThat(sapDb.unwrap(SessionFactoryImplementor.class)
                        .getJdbcServices()
                        .getDialect())
                .isInstanceOf(SapDbDialect.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "2, 2", "4, 9", "3, ", "6, 2"})
    void pagesAreTheSame(int first, Integer size) {
        assertSame(
                "pages",
                session -> Stream.<SelectionQuery<?>>of(
                                session.createSelectionQuery("from Keeper order by age desc nulls last", Keeper.class),
                                session.createSelectionQuery(
                                        "from Keeper k left join fetch k.animals order by k.id desc", Keeper.class),
                                session.createSelectionQuery("from Animal order by id", Zoo.Animal.class),
                                session.createNativeQuery("select name from Keeper order by id", String.class))
                        .map(query -> query.setFirstResult(first))
                        .map(query -> size == null ? query : query.setMaxResults(size))
                        .map(query -> query.getResultList().stream()
                                        .map(QueriesIT::text)
                                        .toList()
                                + (query instanceof NativeQuery ? "" : " of " + query.getResultCount()))
                        .toList());
    }

    @Test
    void keysetPagesAreTheSame() {
        assertSame("keyset", session -> {
            List<String> pages = new ArrayList<>();
            KeyedPage<Keeper> page =
                    Page.first(2).keyedBy(List.of(Order.desc(Keeper.class, "badge"), Order.asc(Keeper.class, "id")));
            while (page != null) {
                KeyedResultList<Keeper> found = session.createSelectionQuery(
                                "from Keeper where badge is not null", Keeper.class)
                        .getKeyedResultList(page);
                pages.add(found.getResultList().toString());
                page = found.getNextPage();
            }
            assertThat(pages).hasSize(3);
            return pages;
        });
    }

    /** Hibernate fills the last batch up with NULL. */
    @Test
    void entitiesAndCollectionsLoadInBatches() {
        assertSame(
                "batches",
                session -> List.of(
                        session.findMultiple(Zoo.Animal.class, List.of(5, 99, 1))
                                .toString(),
                        session.findMultiple(Zoo.Shift.class, List.of(new Zoo.Slot(1, 1), new Zoo.Slot(9, 9)))
                                .toString(),
                        session
                                .createSelectionQuery("from Keeper order by id desc", Keeper.class)
                                .getResultList()
                                .stream()
                                .map(keeper -> keeper.animals.stream()
                                                .map(QueriesIT::text)
                                                .sorted()
                                                .toList() + " " + List.copyOf(keeper.skills))
                                .toList()));
    }

    @Test
    void theClockHasTheTypesOfHql() {
        Object[] now = sapDb.fromSession(session -> session.createSelectionQuery(
                        "select instant, offset datetime, local datetime, local date, local time", Object[].class)
                .getSingleResult());

        assertThat((Instant) now[0]).isCloseTo(Instant.now(), within(10, java.time.temporal.ChronoUnit.MINUTES));
        assertThat(((OffsetDateTime) now[1]).toInstant())
                .isCloseTo((Instant) now[0], within(1, java.time.temporal.ChronoUnit.MINUTES));
        assertThat(((LocalDate) now[3]).atTime((LocalTime) now[4]))
                .isCloseTo((LocalDateTime) now[2], within(1, java.time.temporal.ChronoUnit.MINUTES));
    }
}
