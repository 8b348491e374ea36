package io.github.sapdbjdbc.hibernate;

import java.util.UUID;
import org.hibernate.SessionFactory;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.hibernate.tool.schema.Action;

final class Factories {
    private Factories() {}

    static HibernatePersistenceConfiguration configure(String url, Action action, Class<?>... entities) {
        return new HibernatePersistenceConfiguration("test")
                .jdbcUrl(url)
                .managedClasses(entities)
                .schemaToolingAction(action)
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .property("hibernate.hbm2ddl.jdbc_metadata_extraction_strategy", "individually");
    }

    /** Creates the tables in an empty schema. */
    static SessionFactory open(String url, Class<?>... entities) {
        return configure(url, Action.CREATE_ONLY, entities).createEntityManagerFactory();
    }

    static String urlOfNewH2() {
        return "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";
    }
}
