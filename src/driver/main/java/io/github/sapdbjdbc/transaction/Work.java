package io.github.sapdbjdbc.transaction;

import java.io.IOException;
import java.sql.SQLException;

/** Something that talks to the kernel. */
@FunctionalInterface
public interface Work<T> {
    T run() throws SQLException, IOException;
}
