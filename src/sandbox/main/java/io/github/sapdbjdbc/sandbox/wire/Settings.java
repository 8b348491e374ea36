package io.github.sapdbjdbc.sandbox.wire;

import java.nio.ByteOrder;
import java.util.Set;

/**
 * How the server behaves.
 *
 * @param features those that it grants; with none it does not know the feature part
 * @param byteOrder that of its frame headers
 * @param largeSegments whether a client may ask for a segment size above the packet size
 */
public record Settings(
        int port,
        Set<Integer> features,
        boolean scram,
        ByteOrder byteOrder,
        int maxSegmentSize,
        int packetSize,
        boolean dropsEarlyRequests,
        boolean refusesEarlyRequests,
        boolean largeSegments) {
    /** The longest message. */
    int maxDataLength() {
        return packetSize - 128;
    }
}
