package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.sql.SQLException;

/** Rows that can be decoded in place, one at a time: a cursor, a call's output, or a result that the driver makes itself. */
public interface Rows extends AutoCloseable {

    Columns columns();

    /** One for each column. */
    Codec[] codecs();

    /** The same object for every row. */
    Row row();

    /** Makes the row of that number, from 1, the current one. If there is none, the current row is undefined. */
    boolean moveTo(long number) throws SQLException;

    /** Whether there is a row after the current one, which has that number and stays current. */
    boolean hasRowAfter(long number) throws SQLException;

    /** The number of rows. It may take several requests, and leaves the current row undefined. */
    long count() throws SQLException;

    void setFetchSize(int rows);

    @Override
    void close();
}
