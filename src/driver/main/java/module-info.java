/** A JDBC driver for SAP DB and MaxDB. */
module io.github.sapdbjdbc {
    requires transitive java.sql;
    requires transitive java.naming;
    requires org.slf4j;
    requires static jdk.jfr;
    requires static org.jspecify;

    exports io.github.sapdbjdbc;
    exports io.github.sapdbjdbc.api;

    provides java.sql.Driver with
            io.github.sapdbjdbc.SapDbDriver;
}
