package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.sql.SQLException;

/** Rows that are all at hand, and need no request. */
abstract class SingleBlockRows implements Rows {
    private final Columns columns;
    private final Codec[] codecs;
    private final Row row;
    private final int count;

    SingleBlockRows(Columns columns, Codec[] codecs, Row row, int count) {
        this.columns = columns;
        this.codecs = codecs;
        this.row = row;
        this.count = count;
    }

    abstract void load(int index) throws SQLException;

    @Override
    public final Columns columns() {
        return columns;
    }

    @Override
    public final Codec[] codecs() {
        return codecs;
    }

    @Override
    public final Row row() {
        return row;
    }

    @Override
    public final boolean moveTo(long number) throws SQLException {
        boolean exists = number >= 1 && number <= count;
        if (exists) {
            load((int) number - 1);
        }
        return exists;
    }

    @Override
    public final boolean hasRowAfter(long number) {
        return number < count;
    }

    @Override
    public final long count() {
        return count;
    }

    @Override
    public final void setFetchSize(int rows) {}

    @Override
    public final void close() {}
}
