package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.sandbox.model.Release;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;

/**
 * How the server behaves.
 *
 * @param features those that it grants; with none it does not know the feature part
 * @param logonMethods those that it names; with none it takes the crypted password
 * @param minReplySize 0 if a reply has a packet of its own
 * @param byteOrder that of its frame headers
 * @param largeSegments whether a client may ask for a segment size above the packet size
 */
public record Settings(
        int port,
        Release release,
        Set<Integer> features,
        List<String> logonMethods,
        ByteOrder byteOrder,
        int maxSegmentSize,
        int packetSize,
        int minReplySize,
        boolean dropsEarlyRequests,
        boolean refusesEarlyRequests,
        boolean largeSegments) {
    /** The longest message. */
    int maxDataLength() {
        return packetSize - 128;
    }

    int maxRequestLength() {
        return maxDataLength() - minReplySize;
    }

    /** The longest reply to a request of that length. */
    int maxReplyLength(int requestLength) {
        return maxDataLength() - (minReplySize == 0 ? 0 : requestLength);
    }
}
