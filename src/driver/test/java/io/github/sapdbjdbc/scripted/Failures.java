package io.github.sapdbjdbc.scripted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.sql.SQLException;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.function.Executable;

/** Asserts how a JDBC call fails. */
public final class Failures {
    private Failures() {}

    public static AbstractThrowableAssert<?, Throwable> assertFails(String sqlState, Executable call) {
        SQLException failure = assertThrows(SQLException.class, call);
        assertThat(failure.getSQLState()).as("the state of %s", failure).isEqualTo(sqlState);
        return assertThat((Throwable) failure);
    }
}
