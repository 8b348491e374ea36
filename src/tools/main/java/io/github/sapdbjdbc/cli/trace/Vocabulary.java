package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The words for the numbers in a message. They are the names of the driver's constants, so none can be forgotten here. */
final class Vocabulary {
    private static final Map<Integer, String> TYPES = constants(MessageType.class, name -> true);
    private static final Map<Integer, String> MODES = constants(SegmentMode.class, name -> true);
    private static final Map<Integer, String> FLAGS = constants(SegmentFlags.class, name -> true);
    private static final Map<Integer, String> FUNCTIONS = constants(FunctionCode.class, name -> true);
    private static final Map<Integer, String> PARTS = constants(PartKind.class, name -> !name.endsWith("_PACKET"));
    private static final Map<Integer, String> ATTRIBUTES = constants(PartKind.class, name -> name.endsWith("_PACKET"));

    private Vocabulary() {}

    static String request(Segment segment) {
        List<String> words = new ArrayList<>();
        words.add(TYPES.getOrDefault(segment.messageType(), "message type " + segment.messageType()));
        if (segment.sqlMode() != SegmentMode.SESSION) {
            words.add("mode " + MODES.getOrDefault(segment.sqlMode(), String.valueOf(segment.sqlMode())));
        }
        words.addAll(bits(FLAGS, segment.flags()));
        return String.join(", ", words);
    }

    static String reply(Segment segment) {
        List<String> words = new ArrayList<>();
        words.add("code " + segment.sqlCode());
        if (SqlCode.isError(segment.sqlCode())) {
            words.add("state " + segment.sqlState());
            words.add("position " + segment.errorPosition());
        }
        words.add(plain(FUNCTIONS.getOrDefault(segment.function(), "function " + segment.function())));
        for (WarningFlag flag : WarningFlag.values()) {
            if (flag != WarningFlag.ANY && segment.has(flag)) {
                words.add(plain(flag.name()));
            }
        }
        if (segment.closedCursor()) {
            words.add("cursor closed");
        }
        return String.join(", ", words);
    }

    static String part(int kind, int attributes) {
        List<String> packets = bits(ATTRIBUTES, attributes);
        return plain(PARTS.getOrDefault(kind, "part " + kind))
                + (packets.isEmpty() ? "" : " (" + String.join(", ", packets) + ")");
    }

    private static List<String> bits(Map<Integer, String> names, int set) {
        return names.keySet().stream()
                .filter(bit -> (set & bit) != 0)
                .map(bit -> plain(names.getOrDefault(bit, "")))
                .toList();
    }

    private static String plain(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static Map<Integer, String> constants(Class<?> holder, Predicate<String> wanted) {
        Map<Integer, String> names = new TreeMap<>();
        for (Field field : holder.getFields()) {
            if (field.getType() == int.class && wanted.test(field.getName())) {
                try {
                    names.put(field.getInt(null), field.getName());
                } catch (IllegalAccessException e) {
                    throw new LinkageError(field + " is not public", e);
                }
            }
        }
        return names;
    }
}
