package io.github.sapdbjdbc.transport;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;

/**
 * A socket whose timeout covers several reads. TLS reads until it has a whole record, and the ordinary timeout would start
 * anew with every byte of one that dribbles in.
 */
final class TimedSocket extends Socket {
    private Deadline deadline = Deadline.NEVER;
    private boolean hasTried;

    /** 0 for no limit. The first read is tried however late it comes. */
    void allowReadsFor(int millis) {
        deadline = Deadline.inMillis(millis);
        hasTried = false;
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(super.getInputStream()) {
            @Override
            public int read() throws IOException {
                arm();
                return in.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                arm();
                return in.read(buffer, offset, length);
            }
        };
    }

    private void arm() throws IOException {
        setSoTimeout(hasTried ? deadline.millis() : deadline.remainingMillis());
        hasTried = true;
    }
}
