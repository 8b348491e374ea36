package io.github.sapdbjdbc.sandbox.model;

import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The objects of one database. */
public final class Catalog {
    public static final String PUBLIC = "PUBLIC";
    public static final String SYSDBA = "DBA";

    /** An exclusive user can have only one session. The default code is NONE if it is left to the database. */
    public record User(String name, String password, String mode, String owner, boolean exclusive, Code defaultCode) {}

    public final String databaseName;
    public final boolean unicode;
    public final Release release;
    /** Whether its kernel has the faults of 7.6.00.37. */
    public final boolean faulty;

    public final Map<String, User> users = new ConcurrentSkipListMap<>();
    /** The owner of each schema. */
    public final Map<String, String> schemas = new ConcurrentSkipListMap<>();

    public final Map<Name, Table> tables = new ConcurrentHashMap<>();
    public final Map<Name, Sequence> sequences = new ConcurrentHashMap<>();
    public final Map<Name, Domain> domains = new ConcurrentHashMap<>();
    public final Map<Name, Routine> routines = new ConcurrentHashMap<>();

    public Catalog(
            String databaseName, boolean unicode, String user, String password, Release release, boolean faulty) {
        this.release = release;
        this.faulty = faulty;
        this.databaseName = databaseName;
        this.unicode = unicode;
        users.put(user, new User(user, password, "DBA", SYSDBA, false, Code.NONE));
        schemas.putAll(Map.of(user, user, SYSDBA, SYSDBA, "DOMAIN", SYSDBA));
    }

    /** The code of names and of text literals. */
    public Code textCode() {
        return unicode ? Code.UNICODE : Code.ASCII;
    }

    public SqlType nameType() {
        return SqlType.chars(textCode(), 32);
    }

    /** The kernel keeps 18 bytes of a password. */
    public int maxPasswordLength() {
        return unicode ? 9 : 18;
    }
}
