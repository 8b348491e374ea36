package io.github.sapdbjdbc.longs;

/**
 * The sizes of a result's rows together with the LONG values that the application reads of them. The kernel fills what
 * room the rows leave in a reply with their values, so a FETCH of few enough rows needs no GETVAL.
 */
final class RowSizes {
    /** With fewer, a value that finds no room holds the scan up too often. */
    private static final int MIN_ROWS = 8;

    private final int rowLength;
    private final ValueSizes sizes = new ValueSizes();
    private int blockRows;
    /** The row whose values are being added up, from 0. */
    private int current;

    private long valueBytes;

    RowSizes(int rowLength) {
        this.rowLength = rowLength;
    }

    void enterBlock(int rows) {
        blockRows = rows;
        current = 0;
        valueBytes = 0;
    }

    /** @param rowOffset of its row in the block */
    void addValue(int rowOffset, long bytes) {
        advanceTo(rowOffset / rowLength);
        valueBytes += bytes;
    }

    /** At the end of a block. It sets no limit if no values are read, or they are too large to come with their rows. */
    int fitting(int room) {
        advanceTo(blockRows);
        int rows = sizes.fitting(room);
        return rows < MIN_ROWS || sizes.mean() < rowLength + 1 ? Integer.MAX_VALUE : rows;
    }

    private void advanceTo(int row) {
        for (; current < row; current++) {
            sizes.add(rowLength + valueBytes);
            valueBytes = 0;
        }
    }
}
