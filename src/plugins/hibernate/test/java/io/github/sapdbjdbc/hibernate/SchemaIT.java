package io.github.sapdbjdbc.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.SessionFactory;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.ConstraintViolationException.ConstraintKind;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.hibernate.tool.schema.Action;
import org.junit.jupiter.api.Test;

class SchemaIT {
    private final String url = TestServer.urlOfNewSchema();

    enum State {
        OPEN,
        DONE
    }

    @Entity(name = "Job")
    static class FirstJob {
        @Id
        @GeneratedValue
        Long id;

        @Column(length = 5)
        String title;

        boolean urgent;
        double weight;
        BigDecimal price;
        Instant due;
        byte[] plan;

        @Lob
        String notes;
    }

    @Entity(name = "Job")
    @Table(
            indexes = @Index(name = "by_state", columnList = "state desc"),
            uniqueConstraints = @UniqueConstraint(name = "one_title", columnNames = "title"))
    static class Job {
        @Id
        @GeneratedValue
        Long id;

        @Column(length = 20, nullable = false)
        String title;

        State state;

        @Column(check = @CheckConstraint(name = "some_hours", constraint = "hours > 0"), comment = "planned")
        Integer hours;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(name = "after_job"))
        Job before;
    }

    private static Job job(String title, Integer hours) {
        Job job = new Job();
        job.title = title;
        job.hours = hours;
        return job;
    }

    private static void assertViolates(
            SessionFactory factory, ConstraintKind kind, String name, Consumer<org.hibernate.Session> change) {
        ConstraintViolationException e = catchThrowableOfType(
                ConstraintViolationException.class,
                () -> factory.inTransaction(session -> {
                    change.accept(session);
                    session.flush();
                }));
        assertThat(e.getKind()).isEqualTo(kind);
        if (kind != ConstraintKind.NOT_NULL) {
            assertThat(e.getConstraintName()).isEqualTo(name);
        }
    }

    @Test
    void violationsHaveTheirKindAndNameAndNullPassesACheck() {
        try (SessionFactory factory = Factories.configure(url, Action.CREATE_ONLY, Job.class)
                .property("hibernate.check_nullability", false)
                .createEntityManagerFactory()) {
            Job first = job("first", null);
            Job second = job("second", 1);
            second.before = first;
            factory.inTransaction(session -> List.of(first, second).forEach(session::persist));

            assertViolates(factory, ConstraintKind.UNIQUE, "ONE_TITLE", session -> session.persist(job("first", 1)));
            assertViolates(factory, ConstraintKind.CHECK, "SOME_HOURS", session -> session.persist(job("third", 0)));
            assertViolates(factory, ConstraintKind.NOT_NULL, null, session -> session.persist(job(null, 1)));
            assertViolates(
                    factory,
                    ConstraintKind.FOREIGN_KEY,
                    "AFTER_JOB",
                    session -> session.remove(session.find(Job.class, first.id)));

            factory.getSchemaManager().drop(false);
            assertThatThrownBy(() -> factory.inSession(session -> session.find(Job.class, 1L)))
                    .hasMessageContaining("Unknown table name");
        }
    }

    @Test
    void updateAddsAndWidensUntilValidationPasses() throws SQLException {
        try (SessionFactory old = Factories.open(url, FirstJob.class);
                Connection connection = DriverManager.getConnection(url)) {
            Sql.execute(
                    connection,
                    "ALTER TABLE JOB DROP (URGENT, WEIGHT)",
                    "INSERT INTO JOB (ID, TITLE) VALUES (-1, 'kept')");
            assertThatThrownBy(old.getSchemaManager()::validateMappedObjects).hasMessageContaining("missing column");
        }
        SessionFactory jobs = new HibernatePersistenceConfiguration("jobs")
                .jdbcUrl(url)
                .managedClasses(Job.class)
                .schemaToolingAction(Action.UPDATE)
                .createEntityManagerFactory();
        jobs.close();

        try (SessionFactory factory =
                Factories.configure(url, Action.UPDATE, Job.class).createEntityManagerFactory()) {
            factory.getSchemaManager().validateMappedObjects();
            factory.inTransaction(session -> session.persist(job("a longer title", null)));
            assertViolates(factory, ConstraintKind.UNIQUE, "ONE_TITLE", session -> session.persist(job("kept", 1)));
            assertViolates(factory, ConstraintKind.CHECK, "SOME_HOURS", session -> session.persist(job("new", 0)));
        }
    }

    @Test
    void validationFindsAWrongType() throws SQLException {
        try (SessionFactory factory = Factories.open(url, Job.class);
                Connection connection = DriverManager.getConnection(url)) {
            Sql.execute(connection, "ALTER TABLE JOB MODIFY (HOURS FIXED(12,2))");
            assertThatThrownBy(factory.getSchemaManager()::validateMappedObjects)
                    .hasMessageContaining("wrong column type");
        }
    }

    @Test
    void tablesOfTheCommunityDialectStillWork() throws SQLException {
        Factories.configure(url, Action.CREATE_ONLY, FirstJob.class)
                .property("hibernate.dialect", "org.hibernate.community.dialect.MaxDBDialect")
                .createEntityManagerFactory()
                .close();
        try (SessionFactory factory =
                        Factories.configure(url, Action.UPDATE, FirstJob.class).createEntityManagerFactory();
                Connection connection = DriverManager.getConnection(url)) {
            factory.getSchemaManager().validateMappedObjects();
            FirstJob job = new FirstJob();
            job.title = "Äpfel";
            job.urgent = true;
            job.weight = 0.1 + 0.2;
            job.price = new BigDecimal("1.20");
            job.due = Instant.parse("2024-07-01T00:00:00Z");
            job.plan = new byte[] {1, 0};
            job.notes = "notes";
            factory.inTransaction(session -> session.persist(job));

            FirstJob found = factory.fromSession(session -> session.createSelectionQuery(
                            "from Job where urgent and upper(title) || '!' = :title", FirstJob.class)
                    .setParameter("title", "ÄPFEL!")
                    .getSingleResult());
            assertThat(found).usingRecursiveComparison().isEqualTo(job);
            assertThat(
                            Sql.column(
                                    connection,
                                    "SELECT DISTINCT CODETYPE FROM DOMAIN.COLUMNS WHERE SCHEMANAME = CURRENT_SCHEMA AND COLUMNNAME IN ('TITLE', 'NOTES')"))
                    .containsExactly("ASCII");
        }
    }

    @Test
    void aSettingKeepsTextColumnsNarrow() throws SQLException {
        Factories.configure(url, Action.CREATE_ONLY, Job.class)
                .property(SapDbDialect.UNICODE, false)
                .createEntityManagerFactory()
                .close();
        try (Connection connection = DriverManager.getConnection(url)) {
            assertThat(
                            Sql.column(
                                    connection,
                                    "SELECT CODETYPE FROM DOMAIN.COLUMNS WHERE SCHEMANAME = CURRENT_SCHEMA AND COLUMNNAME = 'TITLE'"))
                    .containsExactly("ASCII");
        }
    }
}
