package io.github.sapdbjdbc.spark;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.spark.sql.SparkSession;

/** Spark takes long to start, so the tests share one. */
final class Sessions {
    private static final Logger LOG = Logger.getLogger("org.apache");

    static final SparkSession SPARK = start();

    private Sessions() {}

    private static SparkSession start() {
        LOG.setLevel(Level.WARNING);
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.sql.warehouse.dir", "src/plugins/spark/target/warehouse")
                .config("spark.sql.datetime.java8API.enabled", true)
                .getOrCreate();
    }
}
