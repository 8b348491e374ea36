package io.github.sapdbjdbc;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sap.dbtech.jdbcext.ConnectionPoolDataSourceSapDB;
import com.sap.dbtech.jdbcext.DataSourceSapDB;
import com.sap.dbtech.jdbcext.DataSourceSapDBFactory;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import javax.naming.NamingException;
import javax.naming.Reference;
import javax.naming.StringRefAddr;
import javax.naming.spi.NamingManager;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataSourcePropertiesTest {
    private static final String URL =
            "jdbc:sapdb://127.0.0.1:7299/tst?user=ann&password=s3cret&trustStorePassword=s3cret";
    /** Texts of which each option takes at least one that is not its default. */
    private static final List<String> CANDIDATES = List.of("7", "true", "false", "windows-1250", "none", "70600");

    private final SapDbDataSource dataSource = new SapDbDataSource();

    static List<String> optionNames() {
        return Options.all().stream().map(Option::name).toList();
    }

    private static PropertyDescriptor property(String name) throws Exception {
        return Stream.of(Introspector.getBeanInfo(SapDbDataSource.class).getPropertyDescriptors())
                .filter(property -> property.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("OptionProperties lacks a getter and setter for " + name));
    }

    @ParameterizedTest
    @MethodSource("optionNames")
    void everyOptionHasAPropertyThatSetsItAndNoOther(String name) throws Exception {
        Option<?> option = Options.named(name).orElseThrow();
        PropertyDescriptor property = property(name);
        String text = unusualValue(option);
        Class<?> type = property.getPropertyType();
        Object value = type == String.class
                ? text
                : type == int.class ? (Object) Integer.valueOf(text) : Boolean.valueOf(text);

        property.getWriteMethod().invoke(dataSource, value);

        assertThat(property.getReadMethod().invoke(dataSource)).isEqualTo(value);
        assertThat(dataSource.options).isEqualTo(Map.of(name, text));
    }

    private static String unusualValue(Option<?> option) {
        for (String text : option.choices().isEmpty() ? CANDIDATES : option.choices()) {
            try {
                option.parse(text);
                if (!text.equals(option.defaultText())) {
                    return text;
                }
            } catch (SQLException unsuitable) {
                // The next candidate may suit.
            }
        }
        throw new AssertionError("no candidate suits " + option.name());
    }

    @Test
    void aUrlSetsAddressAndOptions() throws SQLException {
        dataSource.setSchema("KEPT");
        dataSource.setUrl(URL + "&CACHESIZE=5&trace=/tmp/from-url");
        assertThat(dataSource.getURL()).isEqualTo("jdbc:sapdb://127.0.0.1:7299/TST");
        Settings settings = dataSource.settings();
        assertThat(List.of(settings.get(Options.USER), settings.get(Options.CACHE_SIZE), settings.get(Options.SCHEMA)))
                .isEqualTo(List.of("ann", 5, "KEPT"));
        assertThat(dataSource.getTrace()).isNull();
        assertThat(settings.traceFile()).isNotEqualTo(Optional.of("/tmp/from-url"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/H/gate/W/hunter2/H/db", "sapni:/H/gate/W/hunter2/H/db:inpas"})
    void aRouteKeepsItsPasswordAndNeverShowsIt(String route) throws Exception {
        dataSource.setServerName(route);
        dataSource.setDatabaseName("TST");
        assertThat(dataSource.getServerName()).isEqualTo("/H/gate/S/3299/H/db");
        assertThat(dataSource.getURL()).isEqualTo("jdbc:sapdb://sapni:/H/gate/S/3299/H/db/S/7269:inpas/TST");
        assertThat(dataSource + " " + dataSource.getReference()).doesNotContain("hunter2");
        dataSource.setPort(7200);
        SapDbDataSource copy = (SapDbDataSource)
                new SapDbDataSourceFactory().getObjectInstance(dataSource.getReference(), null, null, null);
        assertThat(copy.settings().route().orElseThrow().withPasswords())
                .isEqualTo("/H/gate/S/3299/W/hunter2/H/db/S/7200");
    }

    @Test
    void aMistypedRouteIsRefusedAndNotShown() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> dataSource.setServerName("/H/gate/W/hunter2"))
                .withMessageContaining("needs a router and the database host");
        dataSource.setServerName("h/gate/w/hunter2/h/db");
        dataSource.setDatabaseName("TST");
        assertThat(dataSource + dataSource.getServerName() + dataSource.getReference())
                .doesNotContain("hunter2");
        fails("08001", dataSource::settings);
    }

    @Test
    void anIpv6AddressGetsBrackets() throws SQLException {
        dataSource.setUrl("jdbc:sapdb://[::1]/TST");
        assertThat(dataSource.getURL()).isEqualTo("jdbc:sapdb://[::1]:7210/TST");
        assertThat(dataSource.settings().url().host()).isEqualTo("::1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "encryption=yes", "transport=SECURE", "transport=native", "trustStore=certs.pem"})
    void theDefaultPortIsTheDrivers(String option) throws SQLException {
        String url = "jdbc:sapdb:TST?" + option;
        dataSource.setUrl(url);
        assertThat(dataSource.getPort())
                .isEqualTo(Settings.of(JdbcUrl.parse(url), null).port());
    }

    @Test
    void passesOnContextAndTraceFile() throws Exception {
        dataSource.setDatabaseName("TST");
        dataSource.setSslContext(SSLContext.getDefault());
        dataSource.setTrace("calls.trace");
        assertThat(dataSource.settings().sslContext()).isSameAs(SSLContext.getDefault());
        assertThat(dataSource.settings().port()).isEqualTo(Settings.TLS_PORT);
        assertThat(dataSource.settings().traceFile()).contains("calls.trace");
    }

    @Test
    void theLoginTimeoutIsTheDriversUnlessItIsSet() throws SQLException {
        dataSource.setDatabaseName("TST");
        assertThat(dataSource.getLoginTimeout())
                .isEqualTo(Settings.of(JdbcUrl.parse(URL), null).loginTimeoutSeconds());
        dataSource.setLoginTimeout(0);
        assertThat(dataSource.settings().loginTimeoutSeconds()).isEqualTo(DriverManager.getLoginTimeout());
    }

    @Test
    void refusesBadValuesByNameAndKeepsWhatItHad() {
        dataSource.setUrl(URL);
        assertThatThrownBy(() -> dataSource.setCacheSize("many"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("cachesize");
        assertThatThrownBy(() -> dataSource.setLoginTimeout(-1)).hasMessageContaining("loginTimeout");
        assertThatThrownBy(() -> dataSource.setPort(70_000)).hasMessageContaining("port");
        assertThatThrownBy(() -> dataSource.setUrl("jdbc:sapdb://ann:s3cret@127.0.0.1/TST"))
                .hasMessageContaining("malformed URL")
                .hasMessageNotContaining("s3cret");
        assertThat(dataSource.getCacheSize()).isEqualTo("1000");
        assertThat(dataSource.getURL()).isEqualTo("jdbc:sapdb://127.0.0.1:7299/TST");
    }

    @Test
    void namesCannotSmuggleOptionsIn() {
        assertThat(fails("08001", dataSource::settings).getMessage()).contains("databaseName");
        dataSource.setDatabaseName("TST?password=s3cret");
        assertThat(fails("08001", dataSource::settings).getMessage()).doesNotContain("s3cret");
        assertThat(dataSource.getURL() + dataSource).doesNotContain("s3cret");
        dataSource.setDatabaseName("TST");
        dataSource.setServerName("localhost/OTHER?sqlmode=ORACLE&x=");
        fails("08001", dataSource::settings);
    }

    @Test
    void setPropertiesReplacesEverything() {
        dataSource.setUrl(URL);
        Properties defaults = new Properties();
        defaults.setProperty("DATABASENAME", "OTHER");
        Properties properties = new Properties(defaults);
        properties.put("portNumber", 7300);
        properties.put("connectiontimeout", "40");
        properties.put("unheardOf", "1");
        dataSource.setProperties(properties);
        assertThat(dataSource.getURL()).isEqualTo("jdbc:sapdb://localhost:7300/OTHER");
        assertThat(dataSource.options).isEqualTo(Map.of("communicationtimeout", "40"));
    }

    static List<AbstractSapDbDataSource> allKinds() {
        return List.of(
                new SapDbDataSource(),
                new SapDbConnectionPoolDataSource(),
                new DataSourceSapDB(),
                new ConnectionPoolDataSourceSapDB());
    }

    @ParameterizedTest
    @MethodSource("allKinds")
    void survivesSerializationAndJndiWithoutShowingAPassword(AbstractSapDbDataSource original) throws Exception {
        original.setUrl(URL + "&autocommit=off&loginTimeout=3");
        original.setDescription("orders");
        original.setTrace("calls.trace");
        original.setTraceSize("10");
        original.setXATrace("xa.trace");
        Reference reference = serialized(original.getReference());
        for (Object copy :
                List.of(serialized(original), NamingManager.getObjectInstance(reference, null, null, null))) {
            assertThat(copy).hasSameClassAs(original).usingRecursiveComparison().isEqualTo(original);
        }
        assertThat(original + original.getURL() + original.getUrl() + reference).doesNotContain("s3cret");
    }

    @Test
    void aContextIsNeverLostSilently() throws Exception {
        dataSource.setSslContext(SSLContext.getDefault());
        assertThatThrownBy(() -> serialized(dataSource))
                .isInstanceOf(NotSerializableException.class)
                .hasMessageContaining("trustStore");
        assertThatThrownBy(dataSource::getReference)
                .isInstanceOf(NamingException.class)
                .hasMessageContaining("trustStore");
    }

    @Test
    void theFactoryReadsAContainersReferenceAndMakesNothingElse() {
        Reference reference = new Reference("javax.sql.DataSource");
        Map.of("url", URL, "logintimeout", "9", "isolation", "rr", "auth", "Container")
                .forEach((type, content) -> reference.add(new StringRefAddr(type, content)));
        SapDbDataSourceFactory factory = new DataSourceSapDBFactory();
        assertThat(factory.getObjectInstance(reference, null, null, null))
                .extracting("port", "user", "loginTimeout", "isolation")
                .containsExactly(7299, "ann", 9, "rr");
        assertThat(factory.getObjectInstance(new Reference("java.util.ArrayList"), null, null, null))
                .isNull();
        assertThat(factory.getObjectInstance("no reference", null, null, null)).isNull();
    }

    @SuppressWarnings("unchecked")
    private static <T> T serialized(T object) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
