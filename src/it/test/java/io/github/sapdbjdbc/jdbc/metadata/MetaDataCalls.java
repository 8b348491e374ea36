package io.github.sapdbjdbc.jdbc.metadata;

import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All methods of DatabaseMetaData, for tests that must miss none. */
final class MetaDataCalls {

    private MetaDataCalls() {}

    static List<Method> withResults() {
        return all().filter(method -> method.getReturnType() == ResultSet.class).toList();
    }

    static List<Method> withPlainAnswers() {
        return all().filter(method -> method.getReturnType() != ResultSet.class).toList();
    }

    private static Stream<Method> all() {
        return Stream.of(DatabaseMetaData.class.getDeclaredMethods()).sorted(Comparator.comparing(Method::toString));
    }

    /** Arguments that find nothing. */
    static Object[] plainArguments(Method method) {
        Map<Class<?>, Object> byType = Map.of(String.class, "NOTHING", int.class, 0, boolean.class, false);
        return Stream.of(method.getParameterTypes()).map(byType::get).toArray();
    }
}
