package io.github.sapdbjdbc.testing;

import org.testcontainers.containers.JdbcDatabaseContainer;
import org.testcontainers.utility.DockerImageName;

/** A container of an image that serves a database on port 7210. Testcontainers removes it when the JVM ends. */
final class MaxDbContainer extends JdbcDatabaseContainer<MaxDbContainer> {
    private static final int PORT = 7210;

    private final String database;

    private MaxDbContainer(String image, String database) {
        super(DockerImageName.parse(image));
        this.database = database;
        addExposedPort(PORT);
        withStartupTimeoutSeconds(600);
    }

    /** Waits until a logon succeeds. The URL holds user and password. */
    static String urlOfStarted(String image, String database) {
        MaxDbContainer container = new MaxDbContainer(image, database);
        container.start();
        return container.getJdbcUrl() + "?user=" + container.getUsername() + "&password=" + container.getPassword();
    }

    @Override
    public String getDriverClassName() {
        return "io.github.sapdbjdbc.SapDbDriver";
    }

    @Override
    public String getJdbcUrl() {
        return "jdbc:sapdb://" + getHost() + ":" + getMappedPort(PORT) + "/" + database;
    }

    @Override
    public String getUsername() {
        return System.getProperty("sapdb.user", "TEST");
    }

    @Override
    public String getPassword() {
        return System.getProperty("sapdb.password", "TEST");
    }

    @Override
    protected String getTestQueryString() {
        return "SELECT 1 FROM DUAL";
    }
}
