package io.github.sapdbjdbc.jdbc.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import com.sap.dbtech.jdbcext.ConnectionPoolDataSourceSapDB;
import com.sap.dbtech.jdbcext.DataSourceSapDB;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.VendorDriver;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.Reference;
import javax.naming.Referenceable;
import javax.naming.spi.NamingManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Puts every question to both drivers. The page must list exactly the differences that show. */
@EnabledIf(VendorDriver.AND_REAL_KERNEL)
class VendorMetaDataIT extends ConnectedTest {
    private static final Path PAGE = Path.of("docs/migrating-metadata.md");
    /** What tells the rows of a result apart. */
    private static final Pattern IDENTITY = Pattern.compile(
            "\\w*(TABLE|PROCEDURE)_(SCHEM|NAME)|\\w*COLUMN_NAME|INDEX_NAME|FK_NAME|GRANTEE|PRIVILEGE|TABLE_TYPE");

    /** By the name that the page gives each, an example. */
    private final Map<String, String> differences = new TreeMap<>();

    @Test
    void everyDifferenceIsListedWithItsReason() throws Exception {
        SampleSchema sample = closing(new SampleSchema("BOTH"));
        for (String mode : List.of("sqlmode=INTERNAL", "sqlmode=ORACLE")) {
            DatabaseMetaData theirs = closing(VendorDriver.connect(mode)).getMetaData();
            DatabaseMetaData ours = connect(mode).getMetaData();
            comparePlainAnswers(theirs, ours);
            for (Method call : MetaDataCalls.withResults()) {
                for (Object[] arguments : argumentsFor(call, sample.name)) {
                    compareResults(call, arguments, theirs, ours, mode.endsWith("ORACLE"));
                }
            }
        }
        compareBeans("DataSourceSapDB", new DataSourceSapDB());
        compareBeans("ConnectionPoolDataSourceSapDB", new ConnectionPoolDataSourceSapDB());

        Set<String> listed = listedDifferences();
        assertThat(differences.entrySet().stream()
                        .filter(found -> !listed.contains(found.getKey()))
                        .map(Object::toString)
                        .collect(Collectors.joining("\n")))
                .isEmpty();
        assertThat(differences.keySet()).containsAll(listed);
    }

    /** The names in backquotes in the first column of the page's tables. */
    private static Set<String> listedDifferences() throws IOException {
        return Files.readAllLines(PAGE).stream()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> Pattern.compile("`([^`]+)`")
                        .matcher(line.split("\\|", -1)[1])
                        .results())
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }

    private void compare(String name, Object theirs, Object ours, Object context) {
        if (!Objects.equals(theirs, ours)) {
            differences.putIfAbsent(name, theirs + " there, " + ours + " here, for " + context);
        }
    }

    /** Nothing if the method is newer than the vendor's driver. */
    private static Optional<Object> answer(Method call, Object target, Object... arguments)
            throws IllegalAccessException {
        try {
            return Optional.of(Objects.requireNonNullElse(call.invoke(target, arguments), "null"));
        } catch (InvocationTargetException e) {
            return e.getCause() instanceof AbstractMethodError ? Optional.empty() : Optional.of(e.getCause());
        }
    }

    private void comparePlainAnswers(DatabaseMetaData theirs, DatabaseMetaData ours) throws Exception {
        List<Object> types = List.of(
                ResultSet.TYPE_FORWARD_ONLY, ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.TYPE_SCROLL_SENSITIVE);
        for (Method call : MetaDataCalls.withPlainAnswers()) {
            List<List<Object>> choices = switch (call.getName()) {
                case "supportsTransactionIsolationLevel" -> List.of(List.of(0, 1, 2, 4, 8));
                case "supportsResultSetHoldability" -> List.of(List.of(1, 2));
                case "supportsResultSetConcurrency" ->
                    List.of(types, List.of(ResultSet.CONCUR_READ_ONLY, ResultSet.CONCUR_UPDATABLE));
                case "supportsConvert" ->
                    Collections.nCopies(call.getParameterCount(), List.of(Types.INTEGER, Types.CHAR));
                default -> Collections.nCopies(call.getParameterCount(), types);
            };
            for (Object[] arguments : combinations(choices)) {
                Optional<Object> expected = answer(call, theirs, arguments);
                if (expected.isPresent() && call.getReturnType() != Connection.class) {
                    compare(call.getName(), expected.get(), call.invoke(ours, arguments), Arrays.toString(arguments));
                }
            }
        }
    }

    private static List<Object[]> argumentsFor(Method call, String schema) {
        List<Object> none = Collections.singletonList(null);
        List<Object> schemas = List.of(schema);
        List<Object> tables = List.of("PARENT", "CHILD", "KINDS", "SEEN", "parent", "P_RENT");
        List<Object> tablesOrAll =
                Stream.concat(tables.stream(), Stream.of(null, "%")).toList();
        List<Object> patterns = Arrays.asList(null, "%", "", "K_NDS", "CH%", "MOVE\\_IT", "parent");
        List<Object> columns = Arrays.asList(null, "%", "P_");
        List<Object> both = List.of(false, true);
        return combinations(
                switch (call.getName()) {
                    case "getTables" ->
                        List.of(none, schemas, patterns, Arrays.asList(null, new String[0], new String[] {
                            "VIEW", "SYSTEM"
                        }));
                    case "getColumns", "getProcedureColumns" -> List.of(none, schemas, patterns, columns);
                    case "getProcedures", "getTablePrivileges" -> List.of(none, schemas, patterns);
                    case "getColumnPrivileges" -> List.of(none, schemas, tables, columns);
                    case "getPrimaryKeys", "getImportedKeys", "getExportedKeys", "getVersionColumns" ->
                        List.of(none, schemas, tablesOrAll);
                    case "getCrossReference" -> List.of(none, schemas, tables, none, schemas, tables);
                    case "getIndexInfo" -> List.of(none, schemas, tablesOrAll, both, both);
                    case "getBestRowIdentifier" -> List.of(none, schemas, tables, List.of(0, 2), both);
                    default ->
                        Stream.of(MetaDataCalls.plainArguments(call))
                                .map(Collections::singletonList)
                                .toList();
                });
    }

    private static List<Object[]> combinations(List<List<Object>> choices) {
        List<Object[]> all = Collections.singletonList(new Object[0]);
        for (List<Object> values : choices) {
            all = all.stream()
                    .flatMap(start -> values.stream()
                            .map(value -> Stream.concat(Stream.of(start), Stream.of(value))
                                    .toArray()))
                    .toList();
        }
        return all;
    }

    private void compareResults(
            Method call, Object[] arguments, DatabaseMetaData theirs, DatabaseMetaData ours, boolean oracle)
            throws Exception {
        String name = call.getName();
        String context = (oracle ? "ORACLE " : "") + Arrays.deepToString(arguments);
        Object answer = answer(call, theirs, arguments).orElse(null);
        if (!(answer instanceof ResultSet expected)) {
            compare(name + " fails", answer, null, context);
            return;
        }
        ResultSet found = (ResultSet) call.invoke(ours, arguments);
        List<String> labels = Results.labels(expected);
        List<String> ourLabels = Results.labels(found);
        compare(name + " layout", labels, ourLabels.subList(0, Math.min(labels.size(), ourLabels.size())), context);
        for (String label : labels) {
            compare(name + " lacks " + label, true, ourLabels.contains(label), context);
        }
        labels.retainAll(ourLabels);
        Map<String, List<Object>> theirRows = read(expected, labels);
        Map<String, List<Object>> ourRows = read(found, labels);
        if (name.equals("getSchemas")) {
            // Other users of the server come and go.
            Stream.of(theirRows, ourRows)
                    .forEach(rows ->
                            rows.keySet().removeIf(row -> row.startsWith("[IT") && !row.contains(TestServer.schema())));
        }
        compare(name + " rows", new TreeSet<>(theirRows.keySet()), new TreeSet<>(ourRows.keySet()), context);
        theirRows.keySet().retainAll(ourRows.keySet());
        ourRows.keySet().retainAll(theirRows.keySet());
        compare(name + " order", List.copyOf(theirRows.keySet()), List.copyOf(ourRows.keySet()), context);
        theirRows.forEach((row, values) -> {
            for (int i = 0; i < labels.size(); i++) {
                Object their = values.get(i);
                Object our = ourRows.get(row).get(i);
                compare(name + "." + labels.get(i), String.valueOf(their), String.valueOf(our), row + context);
                if (their != null && our != null) {
                    compare("getObject", their.getClass(), our.getClass(), name + "." + labels.get(i));
                }
            }
        });
    }

    private static Map<String, List<Object>> read(ResultSet result, List<String> labels) throws SQLException {
        List<String> identity =
                labels.stream().filter(IDENTITY.asMatchPredicate()).toList();
        Map<String, List<Object>> rows = new LinkedHashMap<>();
        try (result) {
            while (result.next()) {
                List<Object> values = new ArrayList<>();
                for (String label : labels) {
                    values.add(result.getObject(label));
                }
                List<Object> key = identity.isEmpty()
                        ? values.subList(0, 1)
                        : identity.stream()
                                .map(label -> values.get(labels.indexOf(label)))
                                .toList();
                // The drivers space type names differently, which is a difference of values and not of rows.
                assertThat(rows.put(key.toString().replace(" ()", "()"), values))
                        .as("a second row %s", key)
                        .isNull();
            }
        }
        return rows;
    }

    private void compareBeans(String className, Object ours) throws Exception {
        Object theirs = VendorDriver.create("com.sap.dbtech.jdbcext." + className);
        Map<String, String> samples = Map.of(
                "cache",
                "si",
                "sqlMode",
                "ORACLE",
                "transport",
                "native",
                "unicode",
                "true",
                "spaceOption",
                "true",
                "reconnect",
                "false",
                "url",
                "jdbc:sapdb://127.0.0.1:7299/tst");
        List<PropertyDescriptor> properties = Stream.of(Introspector.getBeanInfo(theirs.getClass(), Object.class)
                        .getPropertyDescriptors())
                .toList();
        compareGetters(properties, theirs, ours, " default");
        for (PropertyDescriptor property : properties) {
            Method setter = property.getWriteMethod();
            Object value = property.getPropertyType() == int.class
                    ? (Object) 7
                    : samples.getOrDefault(property.getName(), "7");
            if (setter != null) {
                Method ourSetter = twin(setter, ours);
                if (property.getPropertyType() == int.class || property.getPropertyType() == String.class) {
                    setter.invoke(theirs, value);
                    ourSetter.invoke(ours, value);
                }
            }
        }
        compareGetters(properties, theirs, ours, " once set");

        Reference stored = ((Referenceable) theirs).getReference();
        assertThat(((Referenceable) ours).getReference())
                .extracting(Reference::getClassName, Reference::getFactoryClassName)
                .containsExactly(stored.getClassName(), stored.getFactoryClassName());
        Object restored = NamingManager.getObjectInstance(stored, null, null, null);
        assertThat(restored).hasSameClassAs(ours);
        compareGetters(properties, theirs, restored, " from a reference");
    }

    private void compareGetters(List<PropertyDescriptor> properties, Object theirs, Object ours, String when)
            throws Exception {
        for (PropertyDescriptor property : properties) {
            Method getter = property.getReadMethod();
            if (getter != null) {
                Method ourGetter = twin(getter, ours);
                if (getter.getExceptionTypes().length == 0) {
                    compare(
                            property.getName() + when,
                            getter.invoke(theirs),
                            ourGetter.invoke(ours),
                            theirs.getClass());
                }
            }
        }
    }

    /** Code that was compiled against their method must link to ours, and compile against it. */
    private static Method twin(Method theirs, Object ours) throws NoSuchMethodException {
        Method twin = ours.getClass().getMethod(theirs.getName(), theirs.getParameterTypes());
        assertThat(twin.getReturnType()).isEqualTo(theirs.getReturnType());
        assertThat(twin.getExceptionTypes()).isEqualTo(theirs.getExceptionTypes());
        return twin;
    }
}
