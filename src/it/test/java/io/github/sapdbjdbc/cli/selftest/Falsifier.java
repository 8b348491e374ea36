package io.github.sapdbjdbc.cli.selftest;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Stands between a check and the driver, and decides the answer to every call on a connection and what comes from it. */
interface Falsifier {
    Falsifier NONE = (method, sql, real) -> real.call();

    /** {@code sql} is the call's first argument if that is text, and else empty. */
    Object answer(String method, String sql, Callable<Object> real) throws Exception;

    static <T> Falsifier changing(String name, Class<T> type, UnaryOperator<T> change) {
        return (method, sql, real) -> {
            Object answer = real.call();
            return method.equals(name) && type.isInstance(answer) ? change.apply(type.cast(answer)) : answer;
        };
    }

    /** Statements in which the pattern is found are not sent. */
    static Falsifier refusing(String pattern, SQLException error) {
        return (method, sql, real) -> {
            if (Pattern.compile(pattern).matcher(sql).find()) {
                throw error;
            }
            return real.call();
        };
    }

    default Falsifier and(Falsifier inner) {
        return (method, sql, real) -> answer(method, sql, () -> inner.answer(method, sql, real));
    }

    default <T> T wrap(Class<T> type, Object target) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    String sql = arguments != null && arguments[0] instanceof String text ? text : "";
                    Object answer = answer(method.getName(), sql, () -> {
                        try {
                            return method.invoke(target, arguments);
                        } catch (InvocationTargetException e) {
                            throw e.getCause() instanceof Exception cause ? cause : e;
                        }
                    });
                    Class<?> returned = method.getReturnType();
                    return answer != null
                                    && returned.isInterface()
                                    && returned.getPackageName().equals("java.sql")
                            ? wrap(returned, answer)
                            : answer;
                }));
    }
}
