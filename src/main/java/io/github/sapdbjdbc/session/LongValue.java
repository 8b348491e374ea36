package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A LONG value in the database, read piece by piece from any position. Positions count bytes or characters from 0. It
 * stays readable after its row, cursor and transaction, until somebody changes the value.
 */
public final class LongValue {
    static final int AS_MUCH_AS_FITS = 0x7FFFFFFE;

    /** Small reads at random places bring their neighbourhood along. */
    private static final int MIN_REQUEST = 16 * 1024;

    private final Session session;
    private final Caller caller;
    private final LongDescriptor descriptor;
    private final TextEncoding encoding;
    private final long length;
    private final int generation;

    private LongPiece piece;
    private @Nullable Reply held;
    private @Nullable Prefetch prefetch;

    LongValue(
            Session session,
            Caller caller,
            int generation,
            LongDescriptor descriptor,
            TextEncoding encoding,
            LongPiece first) {
        this.session = session;
        this.caller = caller;
        this.generation = generation;
        this.descriptor = descriptor;
        this.encoding = encoding;
        this.length = first.total();
        this.piece = first;
    }

    /** A LONG BYTE counts as single-byte text in the code page. */
    static TextEncoding encoding(Session session, DataType type) {
        boolean wideAscii = type == DataType.LONG_ASCII
                && session.conversation.code() != MessageCode.LATIN1
                && !session.kernel().has(KernelInfo.ASCII_IN_AND_OUT);
        return new TextEncoding(
                type.isUnicode() || wideAscii,
                type.isUnicode(),
                session.format().codePage());
    }

    /** Copies the first piece out of its reply, for a value that is to outlive its row. */
    LongValue detach() {
        byte[] copy = Arrays.copyOfRange(
                piece.bytes(), piece.start(), piece.start() + piece.units() * encoding.bytesPerCharacter());
        piece = new LongPiece(copy, 0, 0, piece.units(), length);
        return this;
    }

    public long length() {
        return length;
    }

    /**
     * Reads exactly that many bytes, which have to lie within the value.
     *
     * @param horizon up to where the application is expected to read on
     */
    public void read(long position, long horizon, byte[] target, int offset, int count) throws SQLException {
        for (int done = 0; done < count; ) {
            int step = available(position + done, horizon, count - done);
            copy(placeOf(position + done), target, offset + done, step);
            done += step;
        }
    }

    /** Like reading bytes. */
    public void read(long position, long horizon, char[] target, int offset, int count) throws SQLException {
        for (int done = 0; done < count; ) {
            int step = available(position + done, horizon, count - done);
            encoding.decode(piece.bytes(), placeOf(position + done), target, offset + done, step);
            done += step;
        }
    }

    private void copy(int at, byte[] target, int offset, int count) throws SQLException {
        if (!encoding.wide()) {
            System.arraycopy(piece.bytes(), at, target, offset, count);
            return;
        }
        char[] text = new char[count];
        encoding.decode(piece.bytes(), at, text, 0, count);
        for (int i = 0; i < count; i++) {
            target[offset + i] = encoding.codePage().encode(text[i]);
        }
    }

    /** A stream says so, because one that still needs requests cannot be read while another LONG is being written. */
    public void setReading(Object stream, boolean reading) {
        if (!reading || piece.units() < length) {
            session.locally(() -> {
                if (reading) {
                    session.longReaders.add(stream);
                } else {
                    session.longReaders.remove(stream);
                }
            });
        }
    }

    /** Gives the buffer back; the value can still be read. */
    public void rest() {
        if (held != null || prefetch != null) {
            session.locally(() -> {
                dropPrefetch();
                hold(null, new LongPiece(new byte[0], 0, 0, 0, length));
            });
        }
    }

    private int placeOf(long position) {
        return piece.start() + (int) (position - piece.first()) * encoding.bytesPerCharacter();
    }

    private int available(long position, long horizon, int wanted) throws SQLException {
        if (!piece.holds(position)) {
            session.call(caller, () -> load(position, horizon));
        }
        return (int) Math.min(wanted, piece.end() - position);
    }

    private LongPiece load(long position, long horizon) throws SQLException, IOException {
        if (position != piece.end()) {
            dropPrefetch();
        }
        Prefetch sent = prefetch;
        prefetch = null;
        Reply reply = sent == null ? null : session.conversation.await(sent, caller);
        if (reply == null) {
            reply = session.conversation
                    .exchange(caller, request(position, horizon))
                    .keep();
        }
        Part part = longData(session, caller, reply).require(LongDescriptor.SLOT_BYTES);
        LongDescriptor answer = new LongDescriptor().read(part.bytes(), part.start() + 1);
        LongPiece next = LongPiece.of(answer, encoding, position, part.bytes(), part.start(), part.length());
        if (next == null || next.units() == 0 || next.total() != length) {
            throw LongPiece.vanished();
        }
        hold(reply, next);
        if (next.end() < horizon && session.prefetches()) {
            prefetch = session.conversation.sendAhead(caller, request(next.end(), horizon));
        }
        return next;
    }

    private Stake request(long position, long horizon) throws SQLException, IOException {
        session.conversation.checkLongIsFrom(generation);
        int flag = session.readFlag();
        MessageWriter out = session.conversation.begin(caller, Session.OVERHEAD);
        out.segment(MessageType.GETVAL, SegmentMode.INTERNAL, flag).part(PartKind.LONG_DATA);
        long bytes = Math.max(MIN_REQUEST, horizon - position) * encoding.bytesPerCharacter();
        writeRequest(out, descriptor, (int) (position * (encoding.unicode() ? 2 : 1) + 1), (int)
                Math.min(bytes, AS_MUCH_AS_FITS));
        return Session.readStake(flag);
    }

    static void writeRequest(MessageWriter out, LongDescriptor descriptor, int storedPosition, int bytes) {
        descriptor
                .position(storedPosition)
                .piece(LongDescriptor.PART, 0, bytes)
                .write(out.bytes(), out.zeros(LongDescriptor.SLOT_BYTES) + 1);
    }

    static Part longData(Session session, Caller caller, Reply reply) throws SQLException, ProtocolException {
        Segment answer = reply.segment(0);
        if (answer.sqlCode() == SqlCode.NO_ROW) {
            throw LongPiece.vanished();
        }
        if (answer.sqlCode() != SqlCode.OK) {
            throw session.diagnostics.failure(answer, caller, null, false);
        }
        return answer.requirePart(PartKind.LONG_DATA);
    }

    private void hold(@Nullable Reply reply, LongPiece next) {
        if (held != null) {
            held.release();
        }
        held = reply;
        piece = next;
    }

    private void dropPrefetch() {
        if (prefetch != null) {
            prefetch.discard();
            prefetch = null;
        }
    }
}
