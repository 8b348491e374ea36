package io.github.sapdbjdbc.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.hibernate.Zoo.Keeper;
import io.github.sapdbjdbc.testing.TestServer;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Timeout;
import java.sql.SQLException;
import java.util.List;
import org.hibernate.LockMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocksIT {
    private static SessionFactory factory;

    private final Session holder = factory.openSession();
    private final Session other = factory.openSession();

    @BeforeAll
    static void fill() {
        factory = Factories.open(TestServer.urlOfNewSchema(), Zoo.ENTITIES);
        factory.inTransaction(Zoo::fill);
    }

    @AfterAll
    static void close() {
        factory.close();
    }

    @BeforeEach
    void begin() {
        holder.beginTransaction();
        other.beginTransaction();
    }

    @AfterEach
    void rollBack() {
        for (Session session : List.of(holder, other)) {
            session.getTransaction().rollback();
            session.close();
        }
    }

    /** Asked in plain SQL, so that the answer does not depend on the dialect. */
    private boolean isLocked(String table, int id) {
        return factory.fromTransaction(session -> session.doReturningWork(connection -> {
            try {
                io.github.sapdbjdbc.testing.Sql.column(
                        connection, "SELECT ID FROM " + table + " WHERE ID = " + id + " WITH LOCK (NOWAIT) EXCLUSIVE");
                return false;
            } catch (SQLException e) {
                assertThat(e.getErrorCode()).isEqualTo(400);
                return true;
            }
        }));
    }

    @Test
    void anEntityWithJoinsIsLocked() {
        assertThat(holder.find(Keeper.class, 4, LockModeType.PESSIMISTIC_WRITE).boss.name)
                .isEqualTo("Bob");
        assertThat(holder.find(Zoo.Animal.class, 1, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(Zoo.Dog.class);
        assertThat(holder.find(Zoo.Payment.class, 1, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(Zoo.Cash.class);

        assertThat(List.of(isLocked("KEEPER", 4), isLocked("ANIMAL", 1), isLocked("DOG", 1), isLocked("CASH", 1)))
                .containsOnly(true);
        assertThat(List.of(isLocked("KEEPER", 6), isLocked("ANIMAL", 2))).containsOnly(false);
    }

    @Test
    void theRowsOfAQueryAreLocked() {
        List<Keeper> found = holder.createSelectionQuery(
                        "select k from Keeper k join k.boss b where b.id = 2 order by k.id desc", Keeper.class)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .setMaxResults(1)
                .getResultList();
        holder.lock(holder.find(Zoo.Vehicle.class, 2), LockModeType.PESSIMISTIC_WRITE);

        assertThat(found).map(keeper -> keeper.id).containsExactly(6);
        assertThat(List.of(isLocked("KEEPER", 6), isLocked("VEHICLE", 2), isLocked("VEHICLE", 1)))
                .containsExactly(true, true, false);
    }

    @Test
    void readLocksGoTogetherAndKeepWritersOut() {
        holder.find(Zoo.Vehicle.class, 1, LockModeType.PESSIMISTIC_READ);

        assertThat(other.find(Zoo.Vehicle.class, 1, LockModeType.PESSIMISTIC_READ, Timeout.ms(0)).name)
                .isEqualTo("cart");
        assertThat(isLocked("VEHICLE", 1)).isTrue();
    }

    @Test
    void lockedRowsCanBeSkipped() {
        holder.find(Zoo.Vehicle.class, 1, LockModeType.PESSIMISTIC_WRITE);

        assertThat(other.createSelectionQuery("from Vehicle", Zoo.Vehicle.class)
                        .setHibernateLockMode(LockMode.UPGRADE_SKIPLOCKED)
                        .getResultList())
                .map(vehicle -> vehicle.id)
                .containsExactly(2);
        assertThat(isLocked("VEHICLE", 2)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, [400]", "1, timeout"})
    void aRequestGivesUpAtOnceOrAfterItsTime(int millis, String cause) {
        holder.find(Zoo.Animal.class, 2, LockModeType.PESSIMISTIC_WRITE);

        assertThatThrownBy(() -> other.find(Zoo.Animal.class, 2, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(millis)))
                .isInstanceOf(org.hibernate.exception.LockTimeoutException.class)
                .hasStackTraceContaining(cause);
    }
}
