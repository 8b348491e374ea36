package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.message.PartKind;

/** How the data part of a request says where it stands in its mass command. */
final class MassPackets {
    private MassPackets() {}

    /** The 7.3 specification allows one attribute at a time. 7.6 needs two for a query of one request. */
    static int attributes(boolean first, boolean last, ServerCapabilities kernel) {
        if (!last) {
            return first ? PartKind.FIRST_PACKET : PartKind.NEXT_PACKET;
        }
        return PartKind.LAST_PACKET | (first && kernel.has(Capability.MASS_TOTAL) ? PartKind.FIRST_PACKET : 0);
    }
}
