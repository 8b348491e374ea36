package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.sql.FilledText;

/**
 * A text for the kernel to read without executing it.
 *
 * @param prefix what the driver puts in front, which an error's position must not count
 * @param flags {@link SegmentFlags}
 */
record ParseCommand(String prefix, FilledText text, int segmentMode, int flags) {
    String wholeText() {
        return prefix + text.text();
    }
}
