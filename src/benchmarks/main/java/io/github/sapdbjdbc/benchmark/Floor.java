package io.github.sapdbjdbc.benchmark;

import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.logon.CryptedPassword;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.transport.SocketTransport;
import io.github.sapdbjdbc.transport.Transport;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.ValueFormat;
import io.github.sapdbjdbc.value.Vdn;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A client that does only what the kernel needs: it sends requests that were encoded ahead of time, or nearly so, and
 * decodes no row. It fills the line at once, with no thought of a failure or an early end. What it takes is the kernel's and the network's share of a load.
 */
final class Floor implements Closeable {
    static final Set<Load> LOADS = EnumSet.complementOf(EnumSet.of(Load.NOTES, Load.UPDATES));

    private static final int DEPTH = 32;
    private static final byte[] FEATURES = {5, 1, 6, 1};

    private final Transport transport;
    private final MessageWriter out;
    private final Map<String, ParseId> ids = new HashMap<>();
    private MessageCode code = MessageCode.LATIN1;
    private byte[] lastBuffer = {};
    private byte[] encodedRows = {};
    private int inFlight;

    Floor(String url) throws SQLException, IOException {
        Settings settings = Settings.of(JdbcUrl.parse(url), null);
        transport = SocketTransport.open(settings, Deadline.inSeconds(30));
        out = new MessageWriter(
                Frame.HEADER_BYTES,
                (transport.maxRequestLength() - Message.HEADER_BYTES) & ~7,
                ByteOrder.BIG_ENDIAN,
                "70400ODB");
        command(
                MessageType.DBS,
                0,
                "CONNECT " + Names.quote(Names.normalize(settings.get(Options.USER))) + " IDENTIFIED BY :PW");
        out.part(PartKind.DATA)
                .putByte(0)
                .putBytes(CryptedPassword.crypt(
                        Names.normalize(settings.get(Options.PASSWORD)), code, ByteOrder.BIG_ENDIAN))
                .putText(" ".repeat(19));
        out.part(PartKind.FEATURES).count(FEATURES.length / 2).putBytes(FEATURES);
        exchange();
        code = MessageCode.UCS2_BIG_ENDIAN;
    }

    /** Not measured. */
    void before(Load load) throws SQLException, IOException {
        // Tables are made anew between runs.
        ids.clear();
        if (load == Load.BATCH) {
            command(MessageType.PARSE, SegmentFlags.WITH_INFO | SegmentFlags.MASS, Sales.insertInto(Sales.TARGET));
            Segment parsed = exchange();
            ids.put(Sales.TARGET, ParseId.read(parsed.requirePart(PartKind.PARSE_ID)));
            if (encodedRows.length == 0) {
                encodedRows = encode(parsed.requirePart(PartKind.SHORT_INFO).slots(), load.units);
            }
        }
    }

    private static byte[] encode(List<Slot> slots, int rows) throws SQLException, IOException {
        int length = Slot.rowLength(slots);
        byte[] bytes = new byte[rows * length];
        Argument argument = new Argument();
        for (int column = 0; column < slots.size(); column++) {
            Codec codec = Codec.of(slots.get(column), ValueFormat.DEFAULT);
            for (int id = 1; id <= rows; id++) {
                ArgumentConversion.set(argument, Sales.of(id).values(id).get(column));
                codec.put(argument, bytes, (id - 1) * length, false);
            }
        }
        return bytes;
    }

    void run(Load load) throws IOException {
        switch (load) {
            case NUMBERS -> scan(Sales.NUMBERS_QUERY);
            case OBJECTS -> scan(Sales.ALL_QUERY);
            case LOOKUP, RANGE -> lookUp(load);
            case BATCH -> insert(load.units);
            case LONG_WRITE -> writeLong();
            case LONG_READ_IN_TRANSACTION -> readLong(1);
            // With no lock to keep it steady, a value has to be read twice.
            case LONG_READ -> readLong(2);
            default -> throw new IllegalArgumentException(load.title);
        }
    }

    private void scan(String query) throws IOException {
        execute(query, SegmentFlags.COMMIT).part(PartKind.CURSOR_NAME).putText("C");
        for (Segment answer = exchange(); !answer.closedCursor(); answer = receive()) {
            while (inFlight < DEPTH) {
                command(MessageType.DBS, SegmentFlags.MASS | SegmentFlags.COMMIT, "FETCH NEXT C INTO ?")
                        .part(PartKind.RESULT_COUNT);
                putInteger(Part.MAX_COUNT);
                send();
            }
        }
        while (inFlight > 0) {
            receiveAny();
        }
    }

    private void lookUp(Load load) throws IOException {
        for (int i = 0; i < load.units; i++) {
            execute(load == Load.LOOKUP ? Sales.KEY_QUERY : Sales.RANGE_QUERY, SegmentFlags.COMMIT)
                    .part(PartKind.CURSOR_NAME)
                    .putText("C")
                    .part(PartKind.DATA);
            putInteger(Load.key(i));
            if (load == Load.RANGE) {
                putInteger(Load.key(i) + Load.RANGE_ROWS - 1);
            }
            exchange();
        }
    }

    private void insert(int rows) throws IOException {
        int length = encodedRows.length / rows;
        for (int done = 0; done < rows; ) {
            execute(Sales.TARGET, SegmentFlags.MASS)
                    .part(PartKind.RESULT_COUNT)
                    .putByte(0xFF)
                    .zeros(6);
            int batchEnd = Math.min(rows, (done / Sales.BATCH_ROWS + 1) * Sales.BATCH_ROWS);
            int count = Math.min(batchEnd - done, out.part(PartKind.DATA).room() / length);
            out.count(count)
                    .attributes(PartKind.FIRST_PACKET | PartKind.LAST_PACKET)
                    .putBytes(encodedRows, done * length, count * length);
            done += count;
            send();
            receiveUntil(done == batchEnd ? 0 : DEPTH - 1);
        }
        commit();
    }

    private void writeLong() throws IOException {
        byte[] content = Load.content();
        LongDescriptor descriptor = new LongDescriptor();
        execute("INSERT INTO " + Sales.LONGS + " VALUES (?)", 0).part(PartKind.DATA);
        for (int done = 0; done < content.length; ) {
            int count = Math.min(content.length - done, (out.room() - LongDescriptor.SLOT_BYTES) & ~7);
            put(descriptor.piece(
                    done + count < content.length ? LongDescriptor.PART : LongDescriptor.LAST,
                    LongDescriptor.SLOT_BYTES + 1,
                    count));
            out.putBytes(content, done, count);
            if (done == 0) {
                Part returned = exchange().requirePart(PartKind.LONG_DATA);
                descriptor.read(returned.bytes(), returned.start() + 1);
            } else {
                send();
                receiveUntil(DEPTH - 1);
                descriptor.position(descriptor.position() + count);
            }
            done += count;
            out.reset(code).segment(MessageType.PUTVAL, SegmentMode.SESSION, 0).part(PartKind.LONG_DATA);
        }
        put(descriptor.piece(LongDescriptor.END_MARKER, 0, 0));
        send();
        receiveUntil(0);
        commit();
    }

    private void readLong(int times) throws IOException {
        execute("SELECT CONTENT FROM " + Sales.LONGS, SegmentFlags.COMMIT)
                .part(PartKind.CURSOR_NAME)
                .putText("C");
        LongDescriptor descriptor = new LongDescriptor();
        Part part = exchange().requirePart(PartKind.DATA);
        descriptor.read(part.bytes(), part.start() + 1);
        int stride = (out.reset(code).capacity() - RequestPipeline.OVERHEAD) & ~7;
        for (int pass = 0; pass < times; pass++) {
            for (int done = pass == 0 ? descriptor.pieceLength() : 0; done < Load.content().length; done += stride) {
                out.reset(code)
                        .segment(MessageType.GETVAL, SegmentMode.SESSION, SegmentFlags.COMMIT)
                        .part(PartKind.LONG_DATA);
                put(descriptor.position(done + 1).piece(LongDescriptor.PART, 0, stride));
                send();
                receiveUntil(DEPTH - 1);
            }
        }
        receiveUntil(0);
    }

    private void commit() throws IOException {
        command(MessageType.DBS, 0, "COMMIT WORK");
        exchange();
    }

    private void put(LongDescriptor descriptor) {
        descriptor.write(out.bytes(), out.zeros(LongDescriptor.SLOT_BYTES) + 1);
    }

    private void putInteger(int value) {
        Vdn.write(out.bytes(), out.zeros(7) + 1, 6, value, 0);
    }

    private MessageWriter command(int type, int flags, String text) {
        return out.reset(code)
                .segment(type, SegmentMode.SESSION, flags)
                .part(PartKind.COMMAND)
                .putText(text);
    }

    private MessageWriter execute(String sql, int flags) throws IOException {
        ParseId id = ids.get(sql);
        if (id == null) {
            command(MessageType.PARSE, SegmentFlags.WITH_INFO, sql);
            id = ParseId.read(exchange().requirePart(PartKind.PARSE_ID));
            ids.put(sql, id);
        }
        id.writeTo(out.reset(code)
                .segment(MessageType.EXECUTE, SegmentMode.SESSION, flags)
                .part(PartKind.PARSE_ID));
        return out;
    }

    private Segment exchange() throws IOException {
        send();
        return receive();
    }

    private void send() throws IOException {
        transport.send(out.bytes(), out.finish());
        inFlight++;
    }

    private void receiveUntil(int left) throws IOException {
        while (inFlight > left) {
            receive();
        }
    }

    private Segment receive() throws IOException {
        Segment answer = receiveAny();
        if (SqlCode.isError(answer.sqlCode())) {
            throw new IOException("the kernel has answered " + answer.sqlCode());
        }
        return answer;
    }

    private Segment receiveAny() throws IOException {
        if (lastBuffer.length > 0) {
            transport.recycle(lastBuffer);
        }
        lastBuffer = transport.receive(Deadline.NEVER);
        inFlight--;
        return Message.read(lastBuffer, Frame.HEADER_BYTES, transport.receivedLength())
                .segments()
                .get(0);
    }

    @Override
    public void close() {
        transport.close();
    }
}
