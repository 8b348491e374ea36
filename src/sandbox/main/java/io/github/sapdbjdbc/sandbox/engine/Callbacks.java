package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Lets translated SQL call Java code, which is how MaxDB's functions and conversions get into HSQLDB. */
public final class Callbacks {
    public static final int MAX_ARGUMENTS = 6;

    /** Gets its arguments as text, padded with nulls. */
    public interface JavaFunction {
        @Nullable
        Object call(@Nullable String[] arguments);
    }

    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final List<JavaFunction> callbacks = new CopyOnWriteArrayList<>();

    Callbacks() {}

    static List<String> declarations() {
        String text = Storage.TEXT;
        String parameters = "(ID INTEGER, A1 T, A2 T, A3 T, A4 T, A5 T, A6 T)".replace(" T", " " + text);
        String java = " LANGUAGE JAVA DETERMINISTIC NO SQL EXTERNAL NAME 'CLASSPATH:" + Callbacks.class.getName();
        return List.of(
                "CREATE FUNCTION TEXT_OF" + parameters + " RETURNS " + text + java + ".text'",
                "CREATE FUNCTION NUMBER_OF" + parameters + " RETURNS " + Storage.FLOAT + java + ".number'",
                "CREATE FUNCTION READABLE(ROW_ID BIGINT) RETURNS BOOLEAN" + java + ".readable'");
    }

    /** The SQL that calls the callback. Equal keys give equal SQL, which GROUP BY depends on. */
    public String sql(String key, boolean returnsNumber, List<String> arguments, JavaFunction callback) {
        int id = ids.computeIfAbsent(key, k -> register(callback));
        StringBuilder sql = new StringBuilder(returnsNumber ? "NUMBER_OF(" : "TEXT_OF(").append(id);
        for (int i = 0; i < MAX_ARGUMENTS; i++) {
            sql.append(", CAST(").append(i < arguments.size() ? arguments.get(i) : "NULL");
            sql.append(" AS " + Storage.TEXT + ")");
        }
        return sql.append(')').toString();
    }

    /** Whether the SQL calls a callback for a number. */
    public static boolean computesNumber(String sql) {
        return sql.contains("NUMBER_OF(");
    }

    private synchronized int register(JavaFunction callback) {
        callbacks.add(callback);
        return callbacks.size() - 1;
    }

    /** The SQL that is true if the row's lock allows reading it. */
    public static String readableSql(String rowId) {
        return "READABLE(" + rowId + ")";
    }

    public static @Nullable String text(int id, String a, String b, String c, String d, String e, String f) {
        Object result = call(id, a, b, c, d, e, f);
        return result == null ? null : Values.text(result);
    }

    public static @Nullable BigDecimal number(int id, String a, String b, String c, String d, String e, String f) {
        Object result = call(id, a, b, c, d, e, f);
        return result == null ? null : Values.number(result);
    }

    public static boolean readable(@Nullable Long rowId) {
        return rowId == null || Transaction.current().mayRead(rowId);
    }

    private static @Nullable Object call(int id, String... arguments) {
        return Transaction.current().database.callbacks.callbacks.get(id).call(arguments);
    }
}
