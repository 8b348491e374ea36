package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.longs.BlockLongs;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** The output parameters of a call or SELECT INTO. They are copied, as they are read at leisure. */
final class OutputRow extends SingleBlockRows {

    private OutputRow(Columns columns, Codec[] codecs, Row row) {
        super(columns, codecs, row, 1);
    }

    static @Nullable Rows read(LongEngine engine, StatementContext context, Segment answer, @Nullable Columns columns)
            throws ProtocolException {
        Part data = answer.part(PartKind.DATA);
        if (columns == null || data == null || answer.sqlCode() != SqlCode.OK) {
            return null;
        }
        Row row = new Row();
        row.setBlock(data.require(columns.rowLength()).copy(0, data.length()), 0, data.length());
        BlockLongs longs = columns.newLongReader(engine, context, row);
        if (longs != null) {
            longs.enterBlock(1);
        }
        return new OutputRow(columns, columns.codecs(longs), row);
    }

    @Override
    void load(int index) {
        row().moveTo(0);
    }
}
