package io.github.sapdbjdbc.jdbc.keyset;

import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.sql.SQLException;

/** The values that updaters have given a row and that are not stored yet. They read as they would once stored. */
public final class PendingRow {
    /** Longer than any column but a LONG. */
    private static final int READ_AHEAD = 32 * 1024;

    private final Argument[] values;
    private final Codec[] codecs;
    private final Row row = new Row();

    public PendingRow(Rows rows) {
        values = Argument.array(rows.columns().size());
        codecs = rows.codecs().clone();
        for (int i = 0; i < codecs.length; i++) {
            if (codecs[i].slot().type().isLong()) {
                codecs[i] = new PendingLong(
                        codecs[i].slot(), values[i], rows.columns().format().codePage());
            }
        }
        int length = Slot.rowLength(rows.columns().slots());
        row.setBlock(new byte[length], 0, length);
    }

    public Argument value(int index) {
        return values[index];
    }

    public boolean isSet(int index) {
        return values[index].kind() != Argument.Kind.UNSET;
    }

    public void clear() {
        for (Argument value : values) {
            value.clear();
        }
    }

    /** Makes that column readable through {@link #codecs()} and {@link #row()}. One that is not set is NULL. */
    public void encode(int index) throws SQLException {
        Argument value = values[index];
        if (!isSet(index)) {
            value = new Argument();
            value.setNull();
        }
        value.readAhead(READ_AHEAD);
        if (value.isStream()) {
            throw Errors.of(SqlState.CALL_OUT_OF_ORDER, "a long stream cannot be read back before its row is stored");
        }
        codecs[index].put(value, row.bytes(), 0, false);
    }

    public Codec[] codecs() {
        return codecs;
    }

    public Row row() {
        return row;
    }

    private static final class PendingLong extends Codec {
        private final Argument value;
        private final CodePage codePage;

        PendingLong(Slot slot, Argument value, CodePage codePage) {
            super(slot);
            this.value = value;
            this.codePage = codePage;
        }

        @Override
        public Object getObject(Row row) throws SQLException {
            return slot.type() == DataType.LONG_BYTE ? getBytes(row) : getString(row);
        }

        @Override
        public String getString(Row row) throws SQLException {
            return value.toText(codePage);
        }

        @Override
        public byte[] getBytes(Row row) throws SQLException {
            byte[] bytes = value.toBytes(codePage);
            return bytes == null ? super.getBytes(row) : bytes.clone();
        }

        @Override
        protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) {
            bytes[at] = DEFINED;
            return true;
        }
    }
}
