package io.github.sapdbjdbc.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.StaleStateException;
import org.hibernate.community.dialect.MaxDBDialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.hibernate.tool.schema.Action;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(Lifecycle.PER_CLASS)
class HibernateIT extends ToolTest {
    private SessionFactory factory;

    @Entity(name = "Author")
    static class Author {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;

        @Column(unique = true, nullable = false, length = 40)
        String name;
    }

    @Entity(name = "Book")
    @Table(indexes = @Index(name = "book_title", columnList = "title"))
    static class Book {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;

        @Version
        int revision;

        @ManyToOne
        Author author;

        String title;

        @Column(precision = 9, scale = 2)
        BigDecimal price;

        double weight;
        boolean inPrint;
        LocalDate published;

        @Column(columnDefinition = "time")
        LocalTime readingTime;

        LocalDateTime reviewed;
        Instant stocked;
    }

    @Entity(name = "Manuscript")
    static class Manuscript {
        @Id
        long id;

        @Lob
        @Column(columnDefinition = "long ascii")
        String body;

        @Lob
        byte[] cover;

        @Lob
        Blob scan;
    }

    private SessionFactory openAndUpdateSchema() {
        SessionFactory library = new HibernatePersistenceConfiguration("library")
                .jdbcUrl(url)
                .jdbcCredentials(user, password)
                .managedClasses(Author.class, Book.class, Manuscript.class)
                .schemaToolingAction(Action.UPDATE)
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .property("hibernate.jdbc.batch_size", 50)
                .createEntityManagerFactory();
        return library;
    }

    @BeforeAll
    void createSchema() {
        // The dialect selects SCHEMANAME from the catalog.
        Feature.SCHEMAS.assume();
        factory = openAndUpdateSchema();
    }

    @AfterAll
    void dropSchema() {
        if (factory != null) {
            factory.getSchemaManager().drop(false);
            factory.close();
        }
    }

    @BeforeEach
    void deleteRows() throws SQLException {
        Sql.execute(connection, "DELETE FROM book", "DELETE FROM author", "DELETE FROM manuscript");
    }

    @Test
    void theDialectIsFoundWithTheServersVersion() throws SQLException {
        var dialect = factory.unwrap(SessionFactoryImplementor.class)
                .getJdbcServices()
                .getDialect();
        assertThat(dialect).isInstanceOf(MaxDBDialect.class);
        assertThat(dialect.getVersion().getMinor())
                .isEqualTo(connection.getMetaData().getDatabaseMinorVersion());
    }

    @Test
    void validationPassesUntilAColumnIsMissingAndUpdateAddsIt() throws SQLException {
        factory.getSchemaManager().validateMappedObjects();

        Sql.execute(connection, "ALTER TABLE book DROP (reviewed)");
        assertThatThrownBy(factory.getSchemaManager()::validateMappedObjects)
                .hasMessageContaining("missing column [reviewed]");

        openAndUpdateSchema().close();
        factory.getSchemaManager().validateMappedObjects();
    }

    @Test
    void theSchemaIsDroppedAndCreatedAnew() throws SQLException {
        factory.getSchemaManager().drop(false);
        Sql.fails("42S02", () -> Sql.execute(connection, "DELETE FROM book"));

        factory.getSchemaManager().create(false);
        // The old factory would go on with its block of ids from the old sequence.
        factory.close();
        factory = openAndUpdateSchema();
        factory.getSchemaManager().validateMappedObjects();
        assertThat(storeBooks(1)).hasSize(1);
    }

    @Test
    void entitiesAreStoredChangedAndRemoved() {
        Book book = new Book();
        book.author = author("Storm");
        book.title = "Der Schimmelreiter";
        book.price = new BigDecimal("7.90");
        book.weight = 0.1 + 0.2;
        book.inPrint = true;
        book.published = LocalDate.parse("1888-04-01");
        book.readingTime = LocalTime.parse("04:30:15");
        book.reviewed = LocalDateTime.parse("2024-02-29T23:59:59.999999");
        book.stocked = Instant.parse("2024-03-31T02:30:00.000001Z");
        factory.inTransaction(session -> {
            session.persist(book.author);
            session.persist(book);
        });
        assertThat(find(book.id)).usingRecursiveComparison().isEqualTo(book);

        factory.inTransaction(session -> session.find(Book.class, book.id).title = "Immensee");
        assertThat(find(book.id)).extracting("title", "revision").containsExactly("Immensee", 1);

        factory.inTransaction(session -> session.remove(session.find(Book.class, book.id)));
        assertThat(find(book.id)).isNull();
    }

    @Test
    void idsComeFromTheSequenceBlockByBlock() throws SQLException {
        List<Long> ids = storeBooks(120);
        assertThat(ids).doesNotHaveDuplicates().isSorted();
        assertThat((BigDecimal) Sql.value(connection, "SELECT book_seq.NEXTVAL FROM DUAL"))
                .isGreaterThan(BigDecimal.valueOf(ids.get(119)));
        assertThat(Sql.column(connection, "SELECT id FROM book")).hasSize(120);
    }

    @Test
    void lobsOfManyPacketsSurvive() {
        Manuscript manuscript = new Manuscript();
        manuscript.body = "Deich ".repeat(60_000) + "Ende";
        manuscript.cover = new byte[300_000];
        new Random(2).nextBytes(manuscript.cover);
        manuscript.scan = Hibernate.getLobHelper().createBlob(new ByteArrayInputStream(manuscript.cover), 200_000);
        factory.inTransaction(session -> session.persist(manuscript));

        factory.inTransaction(session -> session.doWork(unused -> {
            Manuscript read = session.find(Manuscript.class, 0L);
            assertThat(read.body).isEqualTo(manuscript.body);
            assertThat(read.cover).isEqualTo(manuscript.cover);
            assertThat(read.scan.getBytes(1, 300_000)).isEqualTo(Arrays.copyOf(manuscript.cover, 200_000));
            read.body = "rewritten";
        }));
        factory.inTransaction(session -> session.doWork(unused -> {
            Manuscript read = session.find(Manuscript.class, 0L);
            assertThat(read.body).isEqualTo("rewritten");
            assertThat(read.scan.getBytes(1, 300_000)).isEqualTo(Arrays.copyOf(manuscript.cover, 200_000));
        }));
    }

    @Test
    void aStaleRowInsideABatchIsNoticed() throws SQLException {
        List<Long> ids = storeBooks(3);
        try (Session session = factory.openSession()) {
            session.beginTransaction();
            session.findMultiple(Book.class, ids).forEach(book -> book.title = "mine");
            Sql.update(connection, "UPDATE book SET title = 'theirs', revision = 1 WHERE id = ?", ids.get(1));

            assertThatThrownBy(session::flush)
                    .isInstanceOf(OptimisticLockException.class)
                    .hasCauseInstanceOf(StaleStateException.class)
                    .hasStackTraceContaining("org.hibernate.engine.jdbc.batch");
            session.getTransaction().rollback();
        }
        assertThat(Sql.column(connection, "SELECT title FROM book ORDER BY id"))
                .containsExactly("t100", "theirs", "t102");
    }

    @ParameterizedTest
    @CsvSource({"0, 2, t104 t103", "2, 2, t102 t101", "3, 9, t101 t100", "3, , t101 t100", "5, 2, ''"})
    void pagesAreCutAfterSorting(int first, Integer size, String expected) {
        storeBooks(5);
        factory.inSession(session -> {
            for (var query : List.of(
                    session.createQuery("select title from Book where title like :p order by title desc", String.class),
                    session.createNativeQuery(
                            "select title from book where title like :p order by title desc", String.class))) {
                query.setParameter("p", "t%").setFirstResult(first);
                if (size != null) {
                    query.setMaxResults(size);
                }
                assertThat(String.join(" ", query.getResultList())).isEqualTo(expected);
            }
        });
    }

    @Test
    void bulkStatementsAndAggregatesWork() {
        storeBooks(4);
        factory.inTransaction(session -> {
            assertThat(session.createMutationQuery("update Book set price = :price where title > :title")
                            .setParameter("price", new BigDecimal("2.50"))
                            .setParameter("title", "t100")
                            .executeUpdate())
                    .isEqualTo(3);
            assertThat(session.createQuery("select count(*), sum(price), max(title) from Book", Object[].class)
                            .getSingleResult())
                    .usingComparatorForType(BigDecimal::compareTo, BigDecimal.class)
                    .containsExactly(4L, new BigDecimal("7.5"), "t103");
        });
    }

    @Test
    void aDuplicateIsAConstraintViolation() {
        factory.inTransaction(session -> session.persist(author("Fontane")));
        assertThatThrownBy(() -> factory.inTransaction(session -> {
                    session.persist(author("Raabe"));
                    session.persist(author("Fontane"));
                    session.flush();
                }))
                .isInstanceOf(ConstraintViolationException.class);
    }

    private Book find(long id) {
        return factory.fromSession(session -> session.find(Book.class, id));
    }

    private static Author author(String name) {
        Author author = new Author();
        author.name = name;
        return author;
    }

    private List<Long> storeBooks(int count) {
        return factory.fromTransaction(session -> IntStream.range(100, 100 + count)
                .mapToObj(number -> {
                    Book book = new Book();
                    book.title = "t" + number;
                    session.persist(book);
                    return book.id;
                })
                .toList());
    }
}
