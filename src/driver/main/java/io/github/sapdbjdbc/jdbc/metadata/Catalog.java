package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.Fault;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.error.Errors;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The system views of one connection. */
record Catalog(Preparer preparer, ServerCapabilities kernel, boolean floatAsDecimal) {
    /** The catalog column of every result, as the vendor's driver has it. */
    static final String NO_CATALOG = "";

    private static final int LOCK_COLLISION = 400;
    private static final String TEMPORARY_SCHEMA = "TEMP";

    /** As {@link CatalogAccess#prepare} does. */
    interface Preparer {
        PreparedStatement prepare(String sql) throws SQLException;
    }

    String schemaColumn() {
        return schemaColumn(kernel);
    }

    /** Before 7.6 a schema is the user or group that owns it. */
    static String schemaColumn(ServerCapabilities kernel) {
        return kernel.has(Capability.SCHEMAS) ? "SCHEMANAME" : "OWNER";
    }

    /** A query of all columns, so that one which a version lacks is no error. */
    ViewQuery view(String name) {
        return new ViewQuery(preparer, "SELECT * FROM " + name);
    }

    /** The rows of a view that belong to some tables. */
    ViewQuery view(String name, Scope tables) {
        return view(name, "TABLENAME", tables);
    }

    ViewQuery view(String name, String nameColumn, Scope scope) {
        return view(name)
                .where(schemaColumn(), scope.schemas())
                .where(nameColumn, scope.names())
                .ifEmpty(() -> checkNotHidden(scope));
    }

    /**
     * While another transaction creates or drops something in a schema, the kernel's search skips that schema and
     * others of its owner without a word. Its search for procedures reports the lock.
     */
    void checkNotHidden(Scope scope) throws SQLException {
        String schema = scope.schemas().onlyName();
        if (schema == null
                || schema.isBlank()
                || scope.names().onlyName() != null
                || !kernel.has(Fault.SEARCH_SKIPS_LOCKED_SCHEMA)) {
            return;
        }
        try {
            new ViewQuery(preparer, "SELECT SCHEMANAME FROM DOMAIN.DBPROCEDURES")
                    .where("SCHEMANAME", scope.schemas())
                    .read(row -> true);
        } catch (SQLException e) {
            if (e.getErrorCode() != LOCK_COLLISION) {
                throw e;
            }
            throw Errors.of(
                    String.valueOf(e.getSQLState()),
                    LOCK_COLLISION,
                    "the schema " + schema
                            + " cannot be searched until another transaction has ended its CREATE or DROP; a name without wildcards can still be looked up",
                    e);
        }
    }

    /**
     * For arguments that are patterns. The kernel goes straight to an object only if it is given both names, so an
     * underscore in the schema is first resolved in the short list of schemas.
     */
    Scope matching(@Nullable String schemaPattern, @Nullable String namePattern) throws SQLException {
        NamePattern schemas = NamePattern.like(schemaPattern);
        if (kernel.has(Capability.SCHEMAS)
                && schemas.hasFixedLength()
                && schemas.onlyName() == null
                && !schemas.matches(TEMPORARY_SCHEMA)) {
            List<String> found = Schemas.find(this, schemas);
            if (found.size() == 1) {
                schemas = NamePattern.exactly(found.get(0));
            }
        }
        return new Scope(schemas, NamePattern.like(namePattern));
    }

    /** For arguments that are names. Tools pass null or % for all tables, although JDBC has no pattern there. */
    Scope named(@Nullable String schema, @Nullable String table) throws SQLException {
        Scope exact = new Scope(NamePattern.exactly(schema), NamePattern.exactly(table));
        boolean meansAll = "%".equals(table)
                && view("DOMAIN.TABLES", exact).read(row -> true).isEmpty();
        return meansAll ? new Scope(exact.schemas(), NamePattern.ALL) : exact;
    }

    QualifiedName tableOf(ViewRow row) throws SQLException {
        return nameOf(row, "TABLENAME");
    }

    QualifiedName nameOf(ViewRow row, String nameColumn) throws SQLException {
        return new QualifiedName(row.name(schemaColumn()), row.name(nameColumn));
    }

    /** The tables or routines that a call asks about. */
    record Scope(NamePattern schemas, NamePattern names) {
        static final Scope ALL = new Scope(NamePattern.ALL, NamePattern.ALL);
    }
}
