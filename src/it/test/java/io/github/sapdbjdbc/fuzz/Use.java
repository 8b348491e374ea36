package io.github.sapdbjdbc.fuzz;

import io.github.sapdbjdbc.message.MessageType;
import java.util.List;

/** What the application does with a connection. New ones go last, since kept inputs name them by number. */
enum Use {
    LOGON,
    DIRECT,
    SCROLLING,
    PREPARED,
    BATCH,
    CALL;

    /** Those that can take the reply to such a request for their own. */
    static List<Use> answeredLike(int messageType) {
        return switch (messageType) {
            case MessageType.DBS -> List.of(DIRECT, SCROLLING);
            case MessageType.EXECUTE -> List.of(PREPARED, BATCH, CALL);
            default -> List.of();
        };
    }
}
