package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.statement.DirectExecutor;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.StatementText;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** A batch of texts. Those that change rows go many to a request; any other may not be possible to undo, and goes alone. */
public final class StatementBatch implements BatchSource {
    private final DirectExecutor executor;
    private final StatementText text;
    private final StatementContext context;
    private final List<SqlText> statements;

    public StatementBatch(
            DirectExecutor executor, StatementText text, StatementContext context, List<SqlText> statements) {
        this.executor = executor;
        this.text = text;
        this.context = context;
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
    public boolean carriesText() {
        return true;
    }

    @Override
    public int write(MessageWriter out, int from, int limit) {
        int index = from;
        while (index < limit
                && statements.get(index).verb().changesRows()
                && text.addSegment(
                        out, SegmentMode.SESSION, statements.get(index).text())) {
            index++;
        }
        return index;
    }

    @Override
    public Outcome runAlone(int index) throws SQLException, IOException {
        return executor.run(context, statements.get(index), CursorOptions.DEFAULT, false, 0);
    }

    @Override
    public boolean retriesAlone(int index, int sqlCode) {
        return sqlCode == SqlCode.PARSE_AGAIN;
    }

    @Override
    public SqlText sql(int index) {
        return statements.get(index);
    }
}
