package io.github.sapdbjdbc.message;

import java.net.ProtocolException;

/** The kernel's twelve-byte handle for a parsed statement. */
public final class ParseId {
    public static final int BYTES = 12;

    private static final int INFO_OFFSET = 10;
    private static final int ALREADY_EXECUTED = 1;
    private static final int MASS_COMMAND = 70;
    private static final int FIRST_MASS_QUERY = 114;
    private static final int LAST_MASS_QUERY = 117;

    private final byte[] bytes;

    private ParseId(byte[] bytes) {
        this.bytes = bytes;
    }

    public static ParseId read(Part part) throws ProtocolException {
        return new ParseId(part.require(BYTES).copy(0, BYTES));
    }

    /** Such a statement ran at PARSE; its id is neither executed nor dropped. */
    public boolean isAlreadyExecuted() {
        return bytes[INFO_OFFSET] == ALREADY_EXECUTED;
    }

    public boolean isMassCommand() {
        return bytes[INFO_OFFSET] == MASS_COMMAND;
    }

    public boolean isMassQuery() {
        return bytes[INFO_OFFSET] >= FIRST_MASS_QUERY && bytes[INFO_OFFSET] <= LAST_MASS_QUERY;
    }

    /** The form in which the id of a mass command runs one row, which saves a second PARSE. */
    public ParseId forSingleRow() {
        if (!isMassCommand()) {
            return this;
        }
        byte[] single = bytes.clone();
        single[INFO_OFFSET] = 0;
        return new ParseId(single);
    }

    public void writeTo(MessageWriter out) {
        out.putBytes(bytes, 0, BYTES);
    }
}
