package io.github.sapdbjdbc.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.sapdbjdbc.config.Route;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks a SAProuter for a raw connection along a route. Once that stands, the socket is as good as one to the listener. */
final class RouteRequest {
    private static final String ROUTE = "NI_ROUTE\0";
    private static final String ACCEPTED = "NI_PONG\0";
    private static final String REFUSED = "NI_RTERR\0";

    private static final int HEADER_BYTES = 24;
    private static final int ROUTE_VERSION = 2;
    private static final int NI_VERSION = 40;
    private static final int RAW_TALK_MODE = 1;

    private static final int MAX_ANSWER_BYTES = 1 << 16;
    private static final int RETURN_CODE_OFFSET = 12;
    private static final int TEXT_OFFSET = 16;
    private static final int MAX_TEXT_LENGTH = 200;
    /** Of the many fields of an error record, the third is the one for people. */
    private static final Pattern ERROR_RECORD = Pattern.compile("\\*ERR\\*\0[^\0]*\0([^\0]*)");

    private RouteRequest() {}

    /** Reads nothing beyond the router's answer. */
    static void exchange(Route route, InputStream in, OutputStream out) throws IOException {
        try {
            out.write(encode(route));
            check(readAnswer(new DataInputStream(in)), route);
        } catch (EOFException | SocketException e) {
            throw new RouteFailure("the SAProuter has closed the connection without an answer", e);
        } catch (ProtocolException e) {
            throw new RouteFailure("the first hop does not answer as a SAProuter does", e);
        }
    }

    private static byte[] encode(Route route) {
        List<String> entries = route.hops().stream()
                .map(hop -> hop.host() + '\0' + hop.service() + '\0' + hop.password() + '\0')
                .toList();
        byte[] hops = String.join("", entries).getBytes(ISO_8859_1);
        return ByteBuffer.allocate(Integer.BYTES + HEADER_BYTES + hops.length)
                .putInt(HEADER_BYTES + hops.length)
                .put(ROUTE.getBytes(ISO_8859_1))
                .put((byte) ROUTE_VERSION)
                .put((byte) NI_VERSION)
                .put((byte) entries.size())
                .put((byte) RAW_TALK_MODE)
                .putShort((short) 0)
                .put((byte) (entries.size() - 1))
                .putInt(hops.length)
                .putInt(entries.get(0).length())
                .put(hops)
                .array();
    }

    private static byte[] readAnswer(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > MAX_ANSWER_BYTES) {
            throw new ProtocolException("the answer has an impossible length");
        }
        byte[] answer = new byte[length];
        in.readFully(answer);
        return answer;
    }

    private static void check(byte[] answer, Route route) throws IOException {
        String text = new String(answer, ISO_8859_1);
        if (text.startsWith(REFUSED) && answer.length >= TEXT_OFFSET) {
            throw new RouteFailure(
                    ByteBuffer.wrap(answer).getInt(RETURN_CODE_OFFSET), quotable(text.substring(TEXT_OFFSET), route));
        }
        if (!text.startsWith(ACCEPTED)) {
            throw new ProtocolException("the answer neither accepts nor refuses the route");
        }
    }

    /** A router may repeat the route. To mask a password there would show where it matches, so the whole text goes. */
    private static String quotable(String text, Route route) {
        Matcher fields = ERROR_RECORD.matcher(text);
        String words = fields.find() ? fields.group(1) : text;
        String plain = words.replaceAll("[^!-~]+", " ").strip();
        return route.isBetrayedBy(words) ? "" : plain.substring(0, Math.min(plain.length(), MAX_TEXT_LENGTH));
    }
}
