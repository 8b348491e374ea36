package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.transport.ServerHangUp;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;

/** Words the error for a connection that has failed: its cause, and what became of the work. */
enum ConnectionLoss {
    NO_WORK(SqlState.CONNECTION_LOST, ""),
    ROLLED_BACK(SqlState.CONNECTION_LOST, "; the open transaction is rolled back"),
    OUTCOME_UNKNOWN(SqlState.OUTCOME_UNKNOWN, "; it is unknown whether the last change was committed");

    private final String state;
    private final String fate;

    ConnectionLoss(String state, String fate) {
        this.state = state;
        this.fate = fate;
    }

    SQLException toError(IOException e, boolean closedByUs) {
        return Errors.of(state, sqlCode(e), "the connection is lost: " + cause(e, closedByUs) + fate, e);
    }

    private static String cause(IOException e, boolean closedByUs) {
        if (closedByUs) {
            return "it was closed by another thread";
        }
        return (e instanceof ProtocolException ? "the server broke the protocol: " : "") + e.getMessage();
    }

    private static int sqlCode(IOException e) {
        if (e instanceof ServerHangUp hangUp) {
            return hangUp.sqlCode();
        }
        return e instanceof IdleDrop ? IdleDrop.SQL_CODE : ServerHangUp.LINE_DOWN_CODE;
    }
}
