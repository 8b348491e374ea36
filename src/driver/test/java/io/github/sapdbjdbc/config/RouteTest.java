package io.github.sapdbjdbc.config;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTest {
    private static Settings settings(String rest) throws SQLException {
        return Settings.of(JdbcUrl.parse("jdbc:sapdb://" + rest), null);
    }

    @ParameterizedTest
    @CsvSource({
        "sapni:/H/gate/H/db:inpas/TST, /H/gate/S/3299/H/db/S/7269",
        "sapni:/H/gate/H/db:inpas/TST?encryption=true, /H/gate/S/3299/H/db/S/7270",
        "/H/gate/S/1/H/db/S/7200/TST?niconnect=on, /H/gate/S/1/H/db/S/7200",
        "/H/gate/S/sapdp98/H/inner/S/sapdp97/H/db/S/sql6/TST, /H/gate/S/3298/H/inner/S/sapdp97/H/db/S/sql6",
        "/H/[::1]/W/One/H/inner/W/two/H/db/TST, /H/::1/S/3299/W/One/H/inner/S/3299/W/two/H/db/S/7269",
        "/H/gate/H/db/P/old/TST, /H/gate/S/3299/W/old/H/db/S/7269"
    })
    void readsEveryFormOfRoute(String url, String route) throws SQLException {
        Settings settings = settings(url);
        assertThat(settings.route().orElseThrow().withPasswords()).isEqualTo(route);
        assertThat(settings.url().host()).isEqualTo("db");
        assertThat(settings.url().database()).isEqualTo("TST");
    }

    @ParameterizedTest
    @CsvSource({"sapni:/H/gate/W/a?b=c&d/H/db:inpas/TST?user=ANN", "/H/gate/W/a?b=c&d/H/db/TST?user=ANN"})
    void aPasswordMayLookLikeOptionsAndIsNeverShown(String url) throws SQLException {
        Settings settings = settings(url);
        Route route = settings.route().orElseThrow();
        assertThat(route.firstRouter().password()).isEqualTo("a?b=c&d");
        assertThat(settings.url().options()).isEqualTo(Map.of("user", "ANN"));
        assertThat(settings.url()).hasToString("jdbc:sapdb://sapni:/H/gate/S/3299/H/db:inpas/TST");
        assertThat(settings.server()).isEqualTo("/H/gate/S/3299/H/db/S/7269");
        assertThat(route.hops()).hasToString("[/H/gate/S/3299, /H/db/S/7269]");
    }

    @Test
    void aHostMayBeCalledSapniAndADatabaseH() throws SQLException {
        assertThat(settings("sapni:7200/TST?password=:inpas/").server()).isEqualTo("sapni:7200");
        assertThat(settings("/H").server()).isEqualTo("localhost:7210");
    }

    @ParameterizedTest
    @CsvSource({
        "sapni:/H/gate/W/hunter2/H/db/TST, needs :inpas",
        "sapni:/H/gate/W/hunter2/H/db:inpas, database name is missing",
        "sapni:/H/gate/W/hunter2:inpas/TST, a router and the database host",
        "sapni:/h/gate/w/hunter2/h/db:inpas/TST, upper case",
        "/H/gate/W/hunter2/S/3299/H/db/TST, in this order",
        "/H/gate/W/a/hunter2/H/db/TST, a password has no /",
        "/H/gate/H/db/W/hunter2, in this order",
        "/H/gate/W/hunter2ä/H/db/TST, ASCII",
        "/H/gate/W/hunter2/H//TST, hop 2 has no valid host",
        "/H/gate:3299/W/hunter2/H/db/TST, hop 1 has no valid host",
        "/H/gate/H/db/S/65536/TST, port of hop 2",
        "/H/gate/S/hunter2/H/db/TST, first router has to be a number",
        "/H/gate/P/hunter2/H/db/TST, /P/ gives",
        "/H/gate/W/a/H/db/P/hunter2/TST, /P/ gives",
        "db/TST?niconnect=on, needs a route",
        "db/TST?niconnect=/H/gate/W/hunter2/H/db, option niconnect"
    })
    void namesWhatIsWrongWithoutQuotingIt(String url, String cause) {
        assertThat(fails("08001", () -> settings(url)).getMessage())
                .contains(cause)
                .doesNotContain("hunter2");
    }

    @Test
    void refusesMoreHopsThanARequestCanCount() {
        assertThat(fails("08001", () -> Route.parse("/H/a".repeat(256))).getMessage())
                .contains("more than 1000 characters");
    }
}
