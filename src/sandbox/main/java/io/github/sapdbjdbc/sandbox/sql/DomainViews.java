package io.github.sapdbjdbc.sandbox.sql;

import static io.github.sapdbjdbc.sandbox.sql.SystemViews.row;
import static io.github.sapdbjdbc.sandbox.sql.TableViews.about;

import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Routine;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The DOMAIN views of everything but tables. */
final class DomainViews {
    static final List<SystemViews.View> ALL = List.of(
            view(
                    "SCHEMAS",
                    "OWNER SCHEMANAME",
                    session -> session.catalog.schemas.entrySet().stream()
                            .map(schema -> row(schema.getValue(), schema.getKey()))),
            view(
                    "USERS",
                    "OWNER GROUPNAME USERNAME USERMODE:C8 CONNECTMODE:C8 DEFAULTCODE:C8 SERVERDB:C18",
                    session -> session.catalog.users.values().stream()
                            .map(user -> row(
                                    user.owner(),
                                    "",
                                    user.name(),
                                    user.mode(),
                                    user.exclusive() ? "SINGLE" : "MULTIPLE",
                                    user.defaultCode() == SqlType.Code.NONE ? "DEFAULT" : user.defaultCode(),
                                    session.catalog.databaseName))),
            view(
                    "DBPROCEDURES",
                    "SCHEMANAME OWNER DBPROCNAME PACKAGE PARAMETER:F4 CREATED SQL_SUPPORT:C3 CURSOR_SUPPORT:C3 LANGUAGE DEFINITION:LONG COMMENT:LONG",
                    session -> sorted(session.catalog.routines)
                            .filter(r -> !r.isFunction())
                            .map(r -> about(
                                    r,
                                    null,
                                    r.signature.parameters().size(),
                                    r.created,
                                    "YES",
                                    yesNo(r.signature.returnsCursor()),
                                    "SPL",
                                    r.definition,
                                    r.comment))),
            view(
                    "FUNCTIONS",
                    "SCHEMANAME OWNER FUNCTIONNAME PARAMETER:F4 CREATED SQL_SUPPORT:C3 DETERMINISTIC:C3 DEFINITION:LONG COMMENT:LONG",
                    session -> sorted(session.catalog.routines)
                            .filter(Routine::isFunction)
                            .map(r -> about(
                                    r,
                                    r.signature.parameters().size(),
                                    r.created,
                                    "YES",
                                    "NO",
                                    r.definition,
                                    r.comment))),
            view(
                    "DBPROCPARAMS",
                    "SCHEMANAME OWNER DBPROCNAME PARAMETERNAME POS:F4 IN/OUT-TYPE:C6 DATATYPE:C10 CODETYPE:C8 LEN:F4 DEC:F3 CREATED",
                    session -> sorted(session.catalog.routines).flatMap(DomainViews::parameters)),
            view(
                    "SEQUENCES",
                    "SCHEMANAME OWNER SEQUENCE_NAME MIN_VALUE:F38 MAX_VALUE:F38 INCREMENT_BY:F38 CYCLE_FLAG:C1 ORDER_FLAG:C1 CACHE_SIZE:F38 LAST_NUMBER:F38 CREATED COMMENT:LONG",
                    session -> sorted(session.catalog.sequences)
                            .map(s -> about(
                                    s,
                                    s.range.min(),
                                    s.range.max(),
                                    s.range.increment(),
                                    s.range.cycles() ? "Y" : "N",
                                    "Y",
                                    s.range.cache(),
                                    Objects.requireNonNullElse(s.last(), s.range.start()),
                                    s.created,
                                    s.comment))),
            view(
                    "DOMAINS",
                    "SCHEMANAME OWNER DOMAINNAME CREATED COMMENT:LONG",
                    session -> sorted(session.catalog.domains).map(d -> about(d, d.created, d.comment))),
            view(
                    "VERSIONS",
                    "KERNEL:C40 RUNTIMEENVIRONMENT:C40",
                    session -> Stream.<Object[]>of(row(session.catalog.release.kernelLine(), "sapdb-jdbc sandbox"))),
            view(
                    "CONNECTPARAMETERS",
                    "SQLMODE:C8 ISOLEVEL:F10 TIMEOUT:F10 SESSION:F10",
                    session -> Stream.<Object[]>of(
                            row(session.mode, session.transaction.isolation, session.timeoutSeconds, session.id))));

    private DomainViews() {}

    static SystemViews.View view(String name, String columns, Function<SqlSession, Stream<Object[]>> rows) {
        return new SystemViews.View(new Name("DOMAIN", name), columns, rows);
    }

    static String yesNo(boolean truth) {
        return truth ? "YES" : "NO";
    }

    private static <T extends SchemaObject> Stream<T> sorted(Map<Name, T> objects) {
        return objects.values().stream().sorted(Comparator.comparing(object -> object.name.quoted()));
    }

    /** A function's result counts as a last parameter with the function's name. */
    private static Stream<Object[]> parameters(Routine routine) {
        List<Routine.Parameter> all = new ArrayList<>(routine.signature.parameters());
        SqlType result = routine.signature.result();
        if (result != null) {
            all.add(new Routine.Parameter(routine.name.name(), result, false, true));
        }
        return IntStream.range(0, all.size()).mapToObj(i -> {
            Routine.Parameter parameter = all.get(i);
            SqlType type = parameter.type();
            String direction = !parameter.out() ? "IN" : parameter.in() ? "IN/OUT" : "   OUT";
            return about(
                    routine,
                    parameter.name(),
                    i + 1,
                    direction,
                    TableViews.typeName(type),
                    TableViews.codeName(type),
                    TableViews.length(type),
                    type.scale(),
                    routine.created);
        });
    }
}
