package io.github.sapdbjdbc.session;

import java.util.Set;

/**
 * What the logon found out about the server.
 *
 * @param version five digits: 70600 is 7.6.00
 * @param features the numbers of those that the kernel granted
 */
public record ServerCapabilities(
        boolean unicode, int version, int packetSize, int maxRequestLength, String logonMethod, Set<Integer> features) {
    static final int MULTIPLE_DROP = 1;
    static final int SCROLLABLE_OPTION = 5;
    static final int ASCII_IN_AND_OUT = 6;

    public int major() {
        return version / 10_000;
    }

    public int minor() {
        return version / 100 % 100;
    }

    /** 7.6 brought schemas, LIMIT and the abandoning of a LONG. */
    public boolean isAtLeast76() {
        return version >= 70600;
    }

    boolean has(int feature) {
        return features.contains(feature);
    }
}
