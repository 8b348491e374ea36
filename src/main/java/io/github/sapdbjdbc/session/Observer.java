package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees the life of one logon and every message in it. Passwords are in the first messages, so it shows only sizes. */
final class Observer {
    private static final Logger LOG = LoggerFactory.getLogger(Observer.class);

    private final JdbcUrl url;

    /** Made before the socket is opened. */
    Observer(Settings settings) {
        url = settings.url();
    }

    void loggedOn(KernelInfo kernel) {
        LOG.debug("Logged on to {}: {}", url, kernel);
    }

    void sent(byte[] bytes, int start, int length) {
        if (LOG.isTraceEnabled()) {
            LOG.trace("Sent {} bytes", length);
        }
    }

    void received(byte[] bytes, int start, int length) {
        if (LOG.isTraceEnabled()) {
            LOG.trace("Received {} bytes", length);
        }
    }

    /** From any thread, and maybe more than once. */
    void closed() {
        LOG.debug("Closed the socket to {}", url);
    }
}
