package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.message.SegmentMode;
import java.io.IOException;
import java.sql.SQLException;

/** Undoes a call whose LONG input has failed. The kernel takes the failure for the end of the value, and goes on. */
final class Subtransaction {
    static final String BEGIN = "SUBTRANS BEGIN";
    static final String END = "SUBTRANS END";
    static final String ROLLBACK = "SUBTRANS ROLLBACK";

    private Subtransaction() {}

    /** The work must not commit. An error of the kernel's own leaves things as the procedure has left them. */
    static <T> T around(Session session, Session.Work<T> work) throws SQLException, IOException {
        session.command(BEGIN, SegmentMode.INTERNAL, 0, TransactionEffect.WORK);
        boolean undo = true;
        try {
            T result = work.run();
            undo = false;
            return result;
        } catch (SQLException e) {
            undo = !(e instanceof SapDbError);
            throw e;
        } catch (IOException e) {
            undo = false;
            throw e;
        } finally {
            if (undo && !session.isClosed()) {
                session.command(ROLLBACK, SegmentMode.INTERNAL, 0, TransactionEffect.WORK);
            } else {
                session.pipeline.deferred().add(END);
            }
        }
    }
}
