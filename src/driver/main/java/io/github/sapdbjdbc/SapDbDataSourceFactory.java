package io.github.sapdbjdbc;

import java.util.Collections;
import java.util.Hashtable;
import java.util.Properties;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.RefAddr;
import javax.naming.Reference;
import javax.naming.spi.ObjectFactory;
import javax.sql.ConnectionPoolDataSource;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Makes a data source from a JNDI reference, whose addresses are read as by
 * {@link AbstractSapDbDataSource#setProperties}. It loads no class by name, so a reference cannot make it run other code.
 */
public class SapDbDataSourceFactory implements ObjectFactory {

    /** Makes a factory; all instances behave alike. */
    public SapDbDataSourceFactory() {}

    @Override
    public @Nullable Object getObjectInstance(
            @Nullable Object object,
            @Nullable Name name,
            @Nullable Context context,
            @Nullable Hashtable<?, ?> environment) {
        if (!(object instanceof Reference reference)) {
            return null;
        }
        AbstractSapDbDataSource dataSource = newDataSource(String.valueOf(reference.getClassName()));
        if (dataSource != null) {
            Properties properties = new Properties();
            for (RefAddr address : Collections.list(reference.getAll())) {
                if (address.getContent() instanceof String text) {
                    properties.setProperty(address.getType(), text);
                }
            }
            dataSource.setProperties(properties);
        }
        return dataSource;
    }

    /**
     * Makes the data source that a reference asks for.
     *
     * @param className that of one of the two data sources, or of its interface in {@code javax.sql}
     * @return null for any other name
     */
    protected @Nullable AbstractSapDbDataSource newDataSource(String className) {
        if (className.equals(SapDbDataSource.class.getName()) || className.equals(DataSource.class.getName())) {
            return new SapDbDataSource();
        }
        if (className.equals(SapDbConnectionPoolDataSource.class.getName())
                || className.equals(ConnectionPoolDataSource.class.getName())) {
            return new SapDbConnectionPoolDataSource();
        }
        return null;
    }
}
