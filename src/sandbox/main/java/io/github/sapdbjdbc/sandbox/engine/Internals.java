package io.github.sapdbjdbc.sandbox.engine;

import java.lang.reflect.Field;
import org.hsqldb.Session;
import org.hsqldb.lib.HashSet;
import org.hsqldb.persist.HsqlDatabaseProperties;

/** The two private fields of HSQLDB that the sandbox writes. */
final class Internals {
    private static final String WRONG_VERSION = "The sandbox needs HSQLDB 2.7.4 on the class path";

    private Internals() {}

    /** HSQLDB reads its list of callable classes from a system property once, maybe before the sandbox is loaded. */
    @SuppressWarnings("unchecked")
    static void allowCalls(Class<?> target) {
        try {
            Object names = field(HsqlDatabaseProperties.class, "accessibleJavaMethodNames")
                    .get(null);
            ((HashSet<String>) names).add(target.getName() + ".*");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(WRONG_VERSION, e);
        }
    }

    /** Ends the running statement at its next row. */
    static void abort(Session session) {
        try {
            field(Session.class, "abortAction").setBoolean(session, true);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(WRONG_VERSION, e);
        }
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
