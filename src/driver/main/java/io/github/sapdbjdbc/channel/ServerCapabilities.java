package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.api.ServerInfo;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the logon has found out about the server. Other code asks it for a {@link Capability} or a {@link Fault}, and
 * compares no versions.
 *
 * @param version five digits: 70600 is 7.6.00
 * @param features the numbers of those that the kernel has granted
 */
public record ServerCapabilities(
        boolean unicode, int version, int packetSize, int maxRequestLength, String logonMethod, Set<Integer> features) {
    private static final Map<Capability, ServerInfo.Feature> PUBLIC_FEATURES = Map.of(
            Capability.MULTIPLE_DROP, ServerInfo.Feature.MULTIPLE_DROP,
            Capability.FORWARD_ONLY_CURSORS, ServerInfo.Feature.FORWARD_ONLY_CURSORS,
            Capability.SINGLE_BYTE_ASCII, ServerInfo.Feature.SINGLE_BYTE_ASCII);

    public boolean has(Capability capability) {
        return capability.isIn(version, features);
    }

    public boolean has(Fault fault) {
        return fault.isIn(version);
    }

    public int major() {
        return version / 10_000;
    }

    public int minor() {
        return version / 100 % 100;
    }

    /** As in 7.6.00. */
    public String release() {
        return String.format(Locale.ROOT, "%d.%d.%02d", major(), minor(), version % 100);
    }

    public ServerInfo toServerInfo() {
        return new ServerInfo(
                release(),
                unicode,
                packetSize,
                logonMethod,
                PUBLIC_FEATURES.keySet().stream()
                        .filter(this::has)
                        .map(PUBLIC_FEATURES::get)
                        .collect(Collectors.toSet()));
    }
}
