package io.github.sapdbjdbc.benchmark;

import java.util.stream.Stream;

/** What one run of a load has cost. CPU time and allocation are those of the threads that made the calls. */
record Sample(long nanos, long cpuNanos, long allocatedBytes, long checksum) {

    static Sample parse(String line) {
        long[] numbers = Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray();
        return new Sample(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    String toLine() {
        return nanos + " " + cpuNanos + " " + allocatedBytes + " " + checksum;
    }

    /** Of two runs at the same time. */
    Sample with(Sample other) {
        return new Sample(
                Math.max(nanos, other.nanos),
                cpuNanos + other.cpuNanos,
                allocatedBytes + other.allocatedBytes,
                checksum + other.checksum);
    }
}
