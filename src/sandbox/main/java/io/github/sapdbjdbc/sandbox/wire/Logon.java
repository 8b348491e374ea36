package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.logon.CryptedPassword;
import io.github.sapdbjdbc.logon.ScramMd5;
import io.github.sapdbjdbc.message.FieldList;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sandbox.engine.Database;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.sql.SessionStatements;
import io.github.sapdbjdbc.sandbox.sql.SqlSession;
import io.github.sapdbjdbc.sandbox.sql.Token;
import io.github.sapdbjdbc.sandbox.sql.Tokens;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CONNECT, by crypted password or by SCRAMMD5. */
final class Logon {
    private static final int FUNCTION = 213;
    private static final int DEFAULT_TIMEOUT = 900;
    private static final int CRYPTED_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Server server;
    private final Link link;
    private final Database database;
    private final Catalog catalog;
    private final int task;
    private final byte[] salt = random(8);
    private final byte[] serverNonce = random(32);
    private byte[] clientNonce = new byte[0];
    private @Nullable MessageCode firstCode;

    Logon(Server server, Link link, Database database, int task) {
        this.server = server;
        this.link = link;
        this.database = database;
        this.catalog = database.catalog;
        this.task = task;
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    void checkCode(Message message) {
        firstCode = firstCode == null ? message.code() : firstCode;
        if (catalog.release.isBefore76() && message.code() != firstCode) {
            throw Problem.MESSAGE_CODE.error();
        }
        if (message.code() != MessageCode.LATIN1) {
            if (!catalog.unicode) {
                throw Problem.NOT_UNICODE.error();
            }
            if ((message.code() == MessageCode.UCS2_BIG_ENDIAN)
                    != message.order().equals(ByteOrder.BIG_ENDIAN)) {
                throw Problem.MESSAGE_CODE.error();
            }
        }
    }

    /** Returns the new session, or null after the first step of SCRAMMD5. */
    @Nullable
    Services serve(Request request, Reply reply) throws ProtocolException {
        Tokens in = request.segment().part(PartKind.COMMAND) == null ? null : request.command();
        if (in == null || !in.accept("CONNECT")) {
            throw Problem.NOT_CONNECTED.error();
        }
        reply.function = FUNCTION;
        if (request.segment().message().application().compareTo("80000") >= 0) {
            throw Problem.APPLICATION_VERSION.error();
        }
        String name = in.anyName();
        List<String> methods = server.settings.logonMethods();
        boolean challenges = !methods.isEmpty() && in.accept("AUTHENTICATION");
        if (!methods.isEmpty() && !methods.contains(challenges || clientNonce.length > 0 ? ScramMd5.NAME : "BASIC")) {
            throw Problem.UNKNOWN_LOGON_METHOD.error();
        }
        if (challenges) {
            challenge(request, reply);
            return null;
        }
        in.expect("IDENTIFIED", "BY");
        Catalog.User user = catalog.users.get(name);
        if (in.next().type() != Token.Type.MARKER
                || user == null
                || !knowsPassword(request.segment(), user.password())) {
            throw Problem.WRONG_PASSWORD.error();
        }
        if (user.exclusive() && server.hasSession(catalog, name)) {
            throw Problem.USER_CONNECTED.error();
        }
        SqlSession session = new SqlSession(task, database, name);
        options(in, session);
        Set<Integer> features = features(request, reply);
        ByteArrayOutputStream userInfo = new ByteArrayOutputStream();
        for (String text : List.of(user.mode(), Catalog.SYSDBA, user.owner(), "")) {
            byte[] bytes = text.getBytes(userInfo.size() == 0 ? StandardCharsets.ISO_8859_1 : reply.code.charset());
            userInfo.write(bytes.length);
            userInfo.writeBytes(bytes);
        }
        reply.add(PartKind.USER_INFO, 1, userInfo.toByteArray());
        addSessionInfo(session, reply);
        return new Services(session, link, server.settings, features);
    }

    private void challenge(Request request, Reply reply) throws ProtocolException {
        List<byte[]> fields = request.segment().requirePart(PartKind.VARDATA).fields();
        if (!Arrays.equals(fields.get(0), ascii(ScramMd5.NAME))
                || fields.get(1).length != ScramMd5.CLIENT_NONCE_BYTES) {
            throw Problem.UNKNOWN_LOGON_METHOD.error();
        }
        clientNonce = fields.get(1);
        byte[] properties =
                FieldList.write(ascii("maxpasswordlen"), ascii(String.valueOf(catalog.maxPasswordLength())));
        reply.add(
                PartKind.VARDATA,
                3,
                FieldList.write(ascii(ScramMd5.NAME), FieldList.write(salt, serverNonce), properties));
    }

    private boolean knowsPassword(Segment segment, String password) throws ProtocolException {
        Message message = segment.message();
        if (clientNonce.length == 0) {
            byte[] crypted = segment.requirePart(PartKind.DATA)
                    .require(1 + CRYPTED_BYTES)
                    .copy(1, CRYPTED_BYTES);
            return MessageDigest.isEqual(crypted, CryptedPassword.crypt(password, message.code(), message.order()));
        }
        try {
            byte[] proof = ScramMd5.proof(password.getBytes(message.code().charset()), salt, serverNonce, clientNonce);
            return MessageDigest.isEqual(
                    proof, segment.requirePart(PartKind.VARDATA).fields().get(1));
        } catch (GeneralSecurityException e) {
            throw Problem.UNKNOWN_LOGON_METHOD.error(e.toString());
        }
    }

    private static void options(Tokens in, SqlSession session) {
        int isolation = -1;
        session.timeoutSeconds = DEFAULT_TIMEOUT;
        while (!in.at(Token.Type.END)) {
            if (in.accept("SQLMODE")) {
                String mode = in.expectOneOf("INTERNAL", "ORACLE", "ANSI", "DB2", "SAPR3", "ADABAS");
                session.mode = SqlMode.valueOf(mode.replace("SAPR3", "ORACLE").replace("ADABAS", "INTERNAL"));
            } else if (in.accept("ISOLATION", "LEVEL")) {
                isolation = SessionStatements.isolationLevel(in);
            } else if (in.accept("TIMEOUT")) {
                session.timeoutSeconds = in.integer();
            } else if (in.accept("CACHELIMIT")) {
                in.integer();
            } else if (!in.accept("SPACE", "OPTION")) {
                in.expectEnd();
            }
        }
        if (session.timeoutSeconds > DEFAULT_TIMEOUT) {
            throw Problem.INVALID_TIMEOUT.error();
        }
        session.transaction.isolation = isolation >= 0 ? isolation : session.mode == SqlMode.ANSI ? 3 : 1;
    }

    private Set<Integer> features(Request request, Reply reply) throws ProtocolException {
        Part wanted = request.segment().part(PartKind.FEATURES);
        Set<Integer> granted = new HashSet<>();
        if (wanted != null && !server.settings.features().isEmpty()) {
            byte[] pairs = wanted.require(2L * wanted.count()).copy(0, 2 * wanted.count());
            for (int i = 0; i < pairs.length; i += 2) {
                if (pairs[i + 1] != 0 && server.settings.features().contains((int) pairs[i])) {
                    granted.add((int) pairs[i]);
                } else {
                    pairs[i + 1] = 0;
                }
            }
            reply.add(PartKind.FEATURES, wanted.count(), pairs);
        }
        return granted;
    }

    static void addSessionInfo(SqlSession session, Reply reply) {
        byte[] info = new byte[2208];
        ByteBuffer fields = ByteBuffer.wrap(info)
                .put((byte) (session.catalog.unicode ? 1 : 0))
                .putInt(session.id);
        fields.put(169, (byte) 2).put(170, ascii(".,  "));
        fields.put(2192, RowLayout.numberSlot(BigDecimal.valueOf(8192), 5))
                .put(2200, ascii(session.catalog.release.digits()));
        reply.add(PartKind.SESSION_INFO, 1, info);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
