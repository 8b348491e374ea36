package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** A batch of texts. Those that change rows go many to a request; any other may not be possible to undo, and goes alone. */
final class StatementBatch implements BatchSource {
    private final Session session;
    private final Caller caller;
    private final List<SqlText> statements;

    StatementBatch(Session session, Caller caller, List<SqlText> statements) {
        this.session = session;
        this.caller = caller;
        this.statements = statements;
    }

    @Override
    public int size() {
        return statements.size();
    }

    @Override
    public boolean isMass() {
        return false;
    }

    @Override
    public int write(MessageWriter out, int from, int limit) {
        int index = from;
        for (; index < limit; index++) {
            SqlText sql = statements.get(index);
            boolean fits = (long) sql.text().length() * out.code().bytesPerCharacter() < out.room() - Session.OVERHEAD;
            if (!sql.verb().changesRows() || !fits) {
                break;
            }
            try {
                session.wireText.write(
                        out.segment(MessageType.DBS, SegmentMode.SESSION, SegmentFlags.IGNORE_COST_WARNING),
                        PartKind.COMMAND,
                        sql.text());
            } catch (SQLException reportedWhenItRunsAlone) {
                out.dropSegment();
                break;
            }
        }
        return index;
    }

    @Override
    public Outcome runAlone(int index) throws SQLException, IOException {
        return DirectStatement.run(session, caller, statements.get(index), CursorOptions.DEFAULT, false, 0);
    }

    /** A text has no parse id to renew. */
    @Override
    public void outdated(int index) {}

    @Override
    public SqlText sql(int index) {
        return statements.get(index);
    }
}
