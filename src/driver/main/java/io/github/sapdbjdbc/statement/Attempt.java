package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.sql.Marker;
import java.sql.SQLException;

/** What has become of one try to execute a prepared statement. */
sealed interface Attempt {
    record Done(Outcome outcome) implements Attempt {}

    /** Nothing was sent, since that marker's slot cannot hold its operand as it is. */
    record Misfit(Marker marker) implements Attempt {}

    /** Nothing was sent, since a value cannot be converted or stored. */
    record BadValue(SQLException error) implements Attempt {}

    /** The description was out of date, and nothing has been changed. */
    record ParseAgain(SQLException error) implements Attempt {}
}
