package io.github.sapdbjdbc.packaging.consumer;

import io.github.sapdbjdbc.SapDbDriver;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The program of the separate project that scripts/verify-install builds. It uses nothing but what a user can. */
public final class Query {

    private Query() {}

    public static void main(String[] arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection(arguments[0]);
                PreparedStatement query = connection.prepareStatement("SELECT 6 * ? FROM DUAL")) {
            query.setInt(1, 7);
            try (ResultSet rows = query.executeQuery()) {
                rows.next();
                Module driver = SapDbDriver.class.getModule();
                System.out.println(
                        rows.getInt(1) + " from " + (driver.isNamed() ? driver.getName() : "the class path"));
            }
        }
    }
}
