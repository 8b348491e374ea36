package io.github.sapdbjdbc.sandbox.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The releases that the sandbox plays. Only 7.6 is known from a kernel; the others follow their manuals. */
public enum Release {
    V7_3("7.3.00", 2000, List.of()),
    V7_6("7.6.00", 2700, List.of("BASIC", "SCRAMMD5")),
    V7_9("7.9.10", 10_000, List.of("BASIC", "SCRAMMD5", "SCRAMSHA256", "SCRAMSHA256V2"));

    /** As in 7.6.00. */
    public final String number;

    public final int maxMarkers;
    /** Those that its listener names; none if it knows only the crypted password. */
    @SuppressWarnings("ImmutableEnumChecker") // from List.of
    public final List<String> logonMethods;

    Release(String number, int maxMarkers, List<String> logonMethods) {
        this.number = number;
        this.maxMarkers = maxMarkers;
        this.logonMethods = logonMethods;
    }

    /** The one of that name, such as 7.6. */
    public static Release of(String name) {
        return Stream.of(values())
                .filter(release -> release.number.substring(0, 3).equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("The sandbox plays the releases 7.3, 7.6 and 7.9, not " + name));
    }

    /** Whether it has only what the 7.3 manuals describe, and insists on their rules. */
    public boolean isBefore76() {
        return this == V7_3;
    }

    /** The five digits of the session info. */
    public String digits() {
        return number.replaceFirst("\\.", "0").replace(".", "");
    }

    /** As DOMAIN.VERSIONS has it. */
    public String kernelLine() {
        return "Kernel    " + number + "   Build " + (this == V7_6 ? "037" : "000") + "-000-000-000";
    }

    public Set<Integer> features() {
        return isBefore76() ? Set.of() : Set.of(1, 2, 4, 5, 6);
    }

    public int maxPacketSize() {
        return this == V7_9 ? 1 << 20 : 1 << 17;
    }

    public int minReplySize() {
        return isBefore76() ? 4096 : 0;
    }

    public boolean hasCommaInLimit() {
        return this == V7_9;
    }
}
