package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.sql.Functions.Arguments;
import io.github.sapdbjdbc.sandbox.sql.Functions.Definition;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The built-in scalar functions by name. */
final class ScalarFunctions {
    private static final Map<String, Definition> ALL = new HashMap<>();

    static {
        NumberFunctions.defineAll();
        StringFunctions.defineAll();
        DateFunctions.defineAll();
    }

    private ScalarFunctions() {}

    static @Nullable Definition find(String name) {
        return ALL.get(name);
    }

    static void define(
            String names, String signature, Function<List<Expr>, SqlType> type, Function<Arguments, Object> body) {
        Arrays.stream(names.split(" ")).forEach(name -> ALL.put(name, new Definition(signature, type, body)));
    }

    static void define(String names, String signature, SqlType type, Function<Arguments, Object> body) {
        define(names, signature, arguments -> type, body);
    }

    /** The value of an argument that is a literal. */
    static int constant(List<Expr> arguments, int index, int absent) {
        return index < arguments.size() && arguments.get(index).value instanceof BigDecimal number
                ? number.intValue()
                : absent;
    }
}
