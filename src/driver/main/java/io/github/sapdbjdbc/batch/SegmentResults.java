package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.Segment;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;

/**
 * The answers to the entries of one request, which had a segment each.
 *
 * @param stop the index of the answer that ends the batch, or their number if none does
 */
record SegmentResults(List<Segment> answers, Verdict verdict, int stop) {
    enum Verdict {
        ALL_DONE,
        /** One has failed, and none behind it has had an effect. */
        STOPPED,
        /** One has failed, and the kernel has executed a later one. The request has to be undone. */
        RAN_ON
    }

    static SegmentResults read(Reply reply, int first, int count) throws ProtocolException {
        List<Segment> answers = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            answers.add(reply.segment(first + i));
        }
        int failed = 0;
        while (failed < count && !answers.get(failed).hasFailed()) {
            failed++;
        }
        Verdict verdict = failed == count ? Verdict.ALL_DONE : Verdict.STOPPED;
        int stop = failed;
        for (int i = failed + 1; i < count; i++) {
            Segment later = answers.get(i);
            if (later.sqlCode() == SqlCode.OK) {
                verdict = Verdict.RAN_ON;
            } else if (SqlCode.endsTransaction(later.sqlCode(), later.has(WarningFlag.RAISED_BY_STOP))) {
                // The loss of the whole transaction is the error to report.
                stop = i;
            }
        }
        return new SegmentResults(answers, verdict, stop);
    }

    /** The answers to the entries whose effect can stay. */
    List<Segment> kept() {
        return verdict == Verdict.RAN_ON ? List.of() : answers.subList(0, stop);
    }
}
