package io.github.sapdbjdbc.transaction;

import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentMode;
import java.io.IOException;
import java.sql.SQLException;

/** The commands for a part of a transaction that can be undone alone. */
public enum Subtransaction {
    BEGIN,
    END,
    ROLLBACK;

    private final String command = "SUBTRANS " + name();

    public void send(RequestPipeline pipeline) throws SQLException, IOException {
        pipeline.command(command, SegmentMode.INTERNAL, 0, TransactionEffect.WORK);
    }

    /** Lets it travel with the next request. */
    public void defer(RequestPipeline pipeline) {
        pipeline.deferred().add(command);
    }

    /** As a segment among others. */
    public void write(MessageWriter out) {
        out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                .part(PartKind.COMMAND)
                .putText(command);
    }
}
