package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.statement.Outcome;
import java.io.IOException;
import java.sql.SQLException;

/** The entries of a batch, and how they travel. */
interface BatchSource {

    int size();

    /** Whether many entries go as one mass command, rather than as a segment each. */
    boolean isMass();

    /** Whether an entry travels as its text, in which the position of an error then counts. */
    default boolean carriesText() {
        return false;
    }

    /**
     * Writes entries from the first given, without making a request, and returns the index after the last. It stops at
     * an entry that has to run alone.
     */
    int write(MessageWriter out, int from, int limit);

    /** The way for whatever is not routine: a new PARSE, a stream, a bad value, DDL. It does not commit. */
    Outcome runAlone(int index) throws SQLException, IOException;

    /** The kernel has refused that entry. Says whether it may yet succeed alone, as after "parse again". */
    boolean retriesAlone(int index, int sqlCode);

    SqlText sql(int index);
}
