package io.github.sapdbjdbc.longs;

/** The sizes of the last few hundred values of a result, by which to tell how many of the next will fit a reply. */
final class ValueSizes {
    private static final int MEMORY = 256;

    /** In standard deviations. A value that finds no room in its reply costs a round trip. */
    private static final double MARGIN = 2.5;

    private int count;
    private double mean;
    private double variance;

    void add(long bytes) {
        count = Math.min(MEMORY, count + 1);
        double deviation = bytes - mean;
        mean += deviation / count;
        variance += (deviation * (bytes - mean) - variance) / count;
    }

    double mean() {
        return mean;
    }

    /** 0 if there has been no value yet, or the average one is too large. */
    int fitting(int room) {
        if (count == 0 || mean > room) {
            return 0;
        }
        // The largest n for which n * mean + margin * sqrt(n) is within the room.
        double margin = MARGIN * Math.sqrt(variance);
        double root = (Math.sqrt(margin * margin + 4 * mean * room) - margin) / (2 * mean);
        return (int) Math.max(1, root * root);
    }
}
