package io.github.sapdbjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Driver;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;

class VendorDriverNameTest {

    @Test
    void theVendorsClassNameIsThisDriverAndIsRegisteredOnce() throws Exception {
        Driver alias = Class.forName("com.sap.dbtech.jdbc.DriverSapDB")
                .asSubclass(Driver.class)
                .getConstructor()
                .newInstance();
        assertThat(alias.acceptsURL("jdbc:sapdb:TST")).isTrue();
        assertThat(alias.connect("jdbc:sap://localhost/HANA", null)).isNull();
        assertThat(DriverManager.drivers().filter(SapDbDriver.class::isInstance))
                .hasSize(1);
    }
}
