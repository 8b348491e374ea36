package io.github.sapdbjdbc.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * What the logon has found out about the server.
 *
 * @param version that of the kernel without its build number, such as {@code 7.6.00}
 * @param unicode whether the database is a Unicode database
 * @param packetSize the size of a packet in bytes, which bounds statements, batches and blocks of rows
 * @param logonMethod {@code SCRAMMD5}, or {@code BASIC} for the crypted password
 * @param features those that the driver asked for and the kernel granted
 */
public record ServerInfo(String version, boolean unicode, int packetSize, String logonMethod, Set<Feature> features) {
    /** Copies the features, which keeps the value immutable. */
    public ServerInfo {
        features = features.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(features));
    }

    /** An optional feature of the protocol. */
    public enum Feature {
        /** One request drops many parsed statements. */
        MULTIPLE_DROP,
        /** Cursors can be forward-only, and then bring their first rows along and close themselves. */
        FORWARD_ONLY_CURSORS,
        /** ASCII columns take one byte for a character also in a Unicode database. */
        SINGLE_BYTE_ASCII
    }
}
