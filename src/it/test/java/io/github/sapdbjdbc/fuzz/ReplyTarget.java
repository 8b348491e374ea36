package io.github.sapdbjdbc.fuzz;

import io.github.sapdbjdbc.SapDbDriver;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.testing.Transcript;
import io.github.sapdbjdbc.transport.Frame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Any bytes as a server's replies to the whole driver. The first byte chooses what the application does;
 * the rest are the frames that answer it.
 */
public final class ReplyTarget {
    private static final int REPLIES_IN_SEED = 4;
    private static final int MAX_SEED = 300_000;

    private static final List<Use> USES = List.of(Use.values());
    private static final List<byte[]> LOGON =
            Transcript.named("logon-scram").frames('<').subList(0, 4);

    private static volatile byte[] playing;
    private static int port;

    private ReplyTarget() {}

    /** For Jazzer, which has a JVM to itself. */
    public static void fuzzerInitialize() throws IOException {
        ReplaySocket.install(() -> new Replay(playing));
        port = 1;
    }

    /** For tests that share their JVM. */
    static void startServer() throws IOException {
        port = ReplayServer.start(() -> new Replay(playing));
    }

    /** Every recorded reply, after the description that it needs and before the replies that followed it. */
    static List<byte[]> seeds() throws Exception {
        List<byte[]> seeds = new ArrayList<>();
        seeds.add(input(Use.LOGON, LOGON));
        for (Transcript transcript : Transcript.all()) {
            List<byte[]> described = List.of();
            List<Turn> turns = turns(transcript);
            for (int i = 0; i < turns.size(); i++) {
                int type = turns.get(i).messageType();
                described = type == MessageType.PARSE ? turns.get(i).reply() : described;
                List<byte[]> frames = new ArrayList<>(type == MessageType.EXECUTE ? described : List.of());
                turns.stream().skip(i).limit(REPLIES_IN_SEED).forEach(turn -> frames.addAll(turn.reply()));
                for (Use use : Use.answeredLike(type)) {
                    seeds.add(input(use, frames));
                }
            }
        }
        seeds.removeIf(seed -> seed.length > MAX_SEED);
        return seeds;
    }

    public static void fuzzerTestOneInput(byte[] input) {
        run(input);
    }

    /** Returns the number of values that the application has read. */
    static int run(byte[] input) {
        if (input.length == 0) {
            return 0;
        }
        Use use = USES.get((input[0] & 0xFF) % USES.size());
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        if (use != Use.LOGON) {
            LOGON.forEach(frames::writeBytes);
        }
        frames.write(input, 1, input.length - 1);
        playing = frames.toByteArray();
        Application application = new Application();
        try (Connection connection = new SapDbDriver()
                .connect("jdbc:sapdb://127.0.0.1:" + port + "/TST?user=TEST&password=TEST&maxBytesInFlight=0", null)) {
            application.run(use, markersOfFirstReply(input), connection);
        } catch (SQLException refused) {
            // The one exception that is allowed.
        }
        return application.valuesRead();
    }

    private static int markersOfFirstReply(byte[] input) {
        int start = 1 + Frame.HEADER_BYTES;
        try {
            Segment reply = Message.read(input, start, Math.max(0, input.length - start))
                    .segments()
                    .get(0);
            return (int) reply.requirePart(PartKind.SHORT_INFO).slots().stream()
                    .filter(slot -> slot.isInput() || reply.function() != FunctionCode.QUERY)
                    .count();
        } catch (ProtocolException | IndexOutOfBoundsException noDescription) {
            return 0;
        }
    }

    private record Turn(int messageType, List<byte[]> reply) {}

    private static List<Turn> turns(Transcript transcript) throws Exception {
        List<Turn> turns = new ArrayList<>();
        for (String line : transcript.lines()) {
            Transcript one = new Transcript(transcript.name(), List.of(line));
            for (byte[] request : one.messages('>')) {
                int type = Message.read(request, 0, request.length)
                        .segments()
                        .get(0)
                        .messageType();
                turns.add(new Turn(type, new ArrayList<>()));
            }
            for (byte[] frame : one.frames('<')) {
                if (frame[5] == Frame.DATA_REPLY) {
                    turns.get(turns.size() - 1).reply().add(frame);
                }
            }
        }
        return turns;
    }

    private static byte[] input(Use use, List<byte[]> frames) {
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        input.write(USES.indexOf(use));
        frames.forEach(input::writeBytes);
        return input.toByteArray();
    }
}
