package io.github.sapdbjdbc.logon;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.ErrorTranslator;
import io.github.sapdbjdbc.channel.Line;
import io.github.sapdbjdbc.channel.ListenerProbe;
import io.github.sapdbjdbc.channel.MessageText;
import io.github.sapdbjdbc.channel.PacketChannel;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.config.Isolation;
import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FieldList;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.RouteFailure;
import io.github.sapdbjdbc.transport.ServerHangUp;
import io.github.sapdbjdbc.transport.Transport;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import javax.net.ssl.SSLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects and logs on, by the safest method that the kernel offers. */
public final class Logon {
    private static final Logger LOG = LoggerFactory.getLogger(Logon.class);

    private static final String BASIC = "BASIC";
    private static final byte[] SCRAM_NAME = ScramMd5.NAME.getBytes(StandardCharsets.ISO_8859_1);
    private static final int TERMINAL_ID_LENGTH = 18;
    private static final int EARLY_CHALLENGE_BYTES = 40;
    private static final int SALT_BYTES = 8;
    private static final int VERSION_OFFSET = 2200;
    private static final int OLDEST_VERSION = 70300;
    private static final byte[] FEATURES = {
        Capability.MULTIPLE_DROP.feature(),
        1,
        2,
        0,
        3,
        0,
        4,
        0,
        Capability.FORWARD_ONLY_CURSORS.feature(),
        1,
        Capability.SINGLE_BYTE_ASCII.feature(),
        1
    };

    /** A session that is ready for statements. */
    public record Result(PacketChannel channel, ServerCapabilities kernel) {}

    private final Settings settings;
    private final Transport.Dialer dialer;
    private final MessageText messageText;
    private final ErrorTranslator errors;
    private final String user;
    private final String password;
    private final int isolation;
    private final Clock clock;
    private final Deadline deadline;
    private final StatementContext context = new StatementContext();

    public Logon(
            Settings settings,
            Transport.Dialer dialer,
            MessageText messageText,
            int isolation,
            Clock clock,
            Deadline deadline)
            throws SQLException {
        this.settings = settings;
        this.dialer = dialer;
        this.messageText = messageText;
        this.errors = new ErrorTranslator(settings, messageText);
        this.isolation = isolation;
        user = Names.normalize(required(settings, Options.USER).strip());
        password = Names.normalize(required(settings, Options.PASSWORD));
        if (user.isEmpty() || user.length() > Names.MAX_LENGTH) {
            throw Errors.of(SqlState.NOT_AUTHORIZED, "a user name has 1 to " + Names.MAX_LENGTH + " characters");
        }
        this.clock = clock;
        this.deadline = deadline;
    }

    private static String required(Settings settings, Option<String> option) throws SQLException {
        return settings.find(option)
                .orElseThrow(() -> Errors.of(SqlState.NOT_AUTHORIZED, "the option " + option.name() + " is missing"));
    }

    public Result run() throws SQLException {
        try {
            Result result = logOn();
            if (!probeListener(result)) {
                result = logOn();
            }
            result.channel().tracer().loggedOn(result.kernel());
            return result;
        } catch (IOException e) {
            throw cannotConnect(e);
        }
    }

    private Result logOn() throws IOException, SQLException {
        boolean narrow = messageText.codePage().hasAll(user + password);
        Result result = attempt(narrow ? MessageCode.LATIN1 : MessageCode.UCS2_BIG_ENDIAN, true);
        if (result.kernel().unicode() && narrow && !result.kernel().has(Capability.CHANGE_OF_MESSAGE_CODE)) {
            result.channel().close();
            return attempt(MessageCode.UCS2_BIG_ENDIAN, true);
        }
        return result;
    }

    /** Allows several requests in flight if the listener can take them. False if finding out has cost the session. */
    private boolean probeListener(Result session) throws IOException {
        int bytes = settings.maxBytesInFlight();
        int packetSize = session.kernel().packetSize();
        if (bytes / 2 < packetSize) {
            return true;
        }
        try {
            OptionalLong roundTrip = ListenerProbe.run(session.channel(), clock, deadline);
            if (roundTrip.isPresent()) {
                session.channel().useLine(new Line(bytes, packetSize, roundTrip.getAsLong()));
            } else {
                LOG.debug("The listener at {} drops early requests", settings.server());
            }
            return true;
        } catch (IOException e) {
            session.channel().close();
            if (deadline.hasPassed()) {
                throw e;
            }
            LOG.info(
                    "The listener at {} has ended a session over an early request ({}); maxBytesInFlight=0 saves the second logon",
                    settings.server(),
                    e.getMessage());
            return false;
        }
    }

    private Result attempt(MessageCode code, boolean mayScram) throws IOException, SQLException {
        PacketChannel channel = new PacketChannel(settings, dialer, deadline);
        boolean ready = false;
        try {
            channel.useCode(code);
            List<String> offered = channel.transport().agreed().logonMethods();
            boolean scram = mayScram && offered.contains(ScramMd5.NAME);
            if (!scram && !offered.isEmpty() && !offered.contains(BASIC)) {
                throw noCommonMethod(offered, mayScram);
            }
            if (!scram && settings.get(Options.REQUIRE_SCRAM)) {
                throw noDowngrade();
            }
            Segment answer = scram ? scram(channel) : crypted(channel);
            if (scram
                    && (answer.sqlCode() == SqlCode.MISSING_KEYWORD
                            || answer.sqlCode() == SqlCode.LOGON_METHOD_DISABLED)) {
                if (settings.get(Options.REQUIRE_SCRAM)) {
                    throw noDowngrade();
                }
                channel.close();
                return attempt(code, false);
            }
            if (answer.sqlCode() != SqlCode.OK) {
                throw errors.logonFailure(answer);
            }
            ServerCapabilities kernel = describe(channel, answer, scram ? ScramMd5.NAME : BASIC);
            channel.useCode(kernel.unicode() ? MessageCode.UCS2_BIG_ENDIAN : MessageCode.LATIN1);
            ready = true;
            return new Result(channel, kernel);
        } finally {
            if (!ready) {
                channel.close();
            }
        }
    }

    private static SQLException noCommonMethod(List<String> offered, boolean mayScram) {
        return Errors.of(
                SqlState.CONNECTION_REJECTED,
                "the server offers only the logon methods " + String.join(", ", offered)
                        + (mayScram ? "" : ", and has refused SCRAMMD5")
                        + "; this driver has SCRAMMD5 and BASIC, so no password was sent. The database parameter"
                        + " DenyAuthentication decides what a server offers");
    }

    private static SQLException noDowngrade() {
        return Errors.of(
                SqlState.CONNECTION_REJECTED,
                "the server does not offer SCRAMMD5, and the option authentication forbids the crypted password");
    }

    private Segment crypted(PacketChannel channel) throws IOException, SQLException {
        MessageWriter out = command(channel, connectStatement());
        out.part(PartKind.DATA)
                .putByte(0)
                .putBytes(CryptedPassword.crypt(inCodeOf(channel, password), channel.code(), ByteOrder.BIG_ENDIAN));
        return finish(channel, out.putBytes(terminalId()));
    }

    private Segment scram(PacketChannel channel) throws IOException, SQLException {
        byte[] nonce = new byte[ScramMd5.CLIENT_NONCE_BYTES];
        new SecureRandom().nextBytes(nonce);
        command(channel, "CONNECT " + Names.quote(user) + " AUTHENTICATION")
                .part(PartKind.VARDATA)
                .count(2)
                .putBytes(FieldList.write(SCRAM_NAME, nonce));
        Segment challenge = exchange(channel);
        if (challenge.sqlCode() != SqlCode.OK) {
            return challenge;
        }
        byte[] proof = prove(channel, challenge.requirePart(PartKind.VARDATA).fields(), nonce);
        MessageWriter out = command(channel, connectStatement());
        out.part(PartKind.VARDATA).count(2).putBytes(FieldList.write(SCRAM_NAME, proof));
        return finish(channel, out.part(PartKind.CLIENT_ID).putBytes(terminalId()));
    }

    private byte[] prove(PacketChannel channel, List<byte[]> fields, byte[] nonce) throws IOException, SQLException {
        byte[] packed = fields.size() < 2 ? new byte[0] : fields.get(1);
        List<byte[]> saltAndNonce = packed.length == EARLY_CHALLENGE_BYTES
                ? List.of(Arrays.copyOf(packed, SALT_BYTES), Arrays.copyOfRange(packed, SALT_BYTES, packed.length))
                : FieldList.read(packed);
        if (saltAndNonce.size() < 2) {
            throw new ProtocolException("the server's challenge is incomplete");
        }
        String significant = password.substring(0, Math.min(password.length(), maxPasswordLength(fields)))
                .replaceFirst(" +$", "");
        try {
            return ScramMd5.proof(
                    inCodeOf(channel, significant).getBytes(channel.code().charset()),
                    saltAndNonce.get(0),
                    saltAndNonce.get(1),
                    nonce);
        } catch (GeneralSecurityException e) {
            throw Errors.of(
                    SqlState.CANNOT_CONNECT, "SCRAMMD5 needs MD5 and HmacMD5, which this JVM does not offer", e);
        }
    }

    private static int maxPasswordLength(List<byte[]> fields) throws ProtocolException {
        List<byte[]> properties = fields.size() < 3 ? List.of() : FieldList.read(fields.get(2));
        for (int i = 0; i + 1 < properties.size(); i += 2) {
            if (new String(properties.get(i), StandardCharsets.ISO_8859_1).equals("maxpasswordlen")) {
                String length = new String(properties.get(i + 1), StandardCharsets.ISO_8859_1);
                // A shorter limit would let a false server learn the password letter by letter.
                if (!length.matches("9|[1-9][0-9]{1,3}")) {
                    throw new ProtocolException("the server names an impossible password length");
                }
                return Integer.parseInt(length);
            }
        }
        return Integer.MAX_VALUE;
    }

    /** The text whose ISO 8859-1 bytes are those of the database's code page. */
    private String inCodeOf(PacketChannel channel, String text) throws SQLException {
        return channel.code() == MessageCode.LATIN1
                ? new String(messageText.codePage().encode(text), StandardCharsets.ISO_8859_1)
                : text;
    }

    private String connectStatement() {
        return "CONNECT " + Names.quote(user) + " IDENTIFIED BY :PW SQLMODE " + settings.get(Options.SQL_MODE)
                + " ISOLATION LEVEL " + Isolation.toKernel(isolation)
                + settings.find(Options.IDLE_TIMEOUT)
                        .map(seconds -> " TIMEOUT " + seconds)
                        .orElse("")
                + settings.find(Options.CACHE_LIMIT)
                        .map(pages -> " CACHELIMIT " + pages)
                        .orElse("")
                + (settings.get(Options.SPACE_OPTION) ? " SPACE OPTION" : "");
    }

    private byte[] terminalId() {
        String id = "java@" + Integer.toHexString(System.identityHashCode(this));
        return (" " + id + " ".repeat(TERMINAL_ID_LENGTH - id.length())).getBytes(StandardCharsets.ISO_8859_1);
    }

    private MessageWriter command(PacketChannel channel, String text) throws SQLException {
        MessageWriter out = channel.newRequest().segment(MessageType.DBS, SegmentMode.SESSION, 0);
        messageText.write(out, PartKind.COMMAND, text);
        return out;
    }

    private Segment finish(PacketChannel channel, MessageWriter out) throws IOException {
        out.part(PartKind.FEATURES).count(FEATURES.length / 2).putBytes(FEATURES);
        return exchange(channel);
    }

    private Segment exchange(PacketChannel channel) throws IOException {
        channel.send(context);
        return channel.receive(context, deadline, 0).segment(0);
    }

    private static ServerCapabilities describe(PacketChannel channel, Segment answer, String method)
            throws ProtocolException {
        Part info = answer.requirePart(PartKind.SESSION_INFO).require(1);
        String version = info.length() < VERSION_OFFSET + 5
                ? ""
                : new String(info.copy(VERSION_OFFSET, 5), StandardCharsets.ISO_8859_1);
        Set<Integer> granted = new TreeSet<>();
        Part features = answer.part(PartKind.FEATURES);
        byte[] pairs = features == null ? new byte[0] : features.copy(0, features.length());
        for (int i = 0; i + 1 < pairs.length; i += 2) {
            if (pairs[i + 1] != 0) {
                granted.add((int) pairs[i]);
            }
        }
        Transport transport = channel.transport();
        return new ServerCapabilities(
                info.bytes()[info.start()] == 1,
                version.matches("[0-9]{5}") ? Integer.parseInt(version) : OLDEST_VERSION,
                transport.agreed().packetSize(),
                transport.maxRequestLength(),
                method,
                Collections.unmodifiableSet(granted));
    }

    private SQLException cannotConnect(IOException e) {
        boolean routed = settings.route().isPresent();
        String cause;
        if (e instanceof UnknownHostException) {
            cause = routed ? "the host of the first SAProuter is unknown" : "the host is unknown";
        } else if (e instanceof ConnectException) {
            cause = e.getMessage() + "; is the " + (routed ? "first SAProuter" : "listener (x_server)")
                    + " running on that port?";
        } else if (e instanceof SocketTimeoutException) {
            cause = "no answer within the login timeout of " + settings.loginTimeoutSeconds() + " s";
        } else {
            cause = (e instanceof SSLException ? "TLS failed: " : "") + e.getMessage();
        }
        String message = "cannot connect to the database " + settings.url().database() + " at " + settings.server()
                + ": " + cause;
        int code = e instanceof ServerHangUp hangUp ? hangUp.sqlCode() : Errors.DRIVER_CODE;
        boolean temporary = e instanceof SocketTimeoutException
                || (e instanceof ServerHangUp hangUp && hangUp.isTemporary())
                || (e instanceof RouteFailure refusal && refusal.isTemporary());
        return temporary
                ? Errors.tryAgainLater(code, message, e)
                : Errors.of(SqlState.CANNOT_CONNECT, code, message, e);
    }
}
