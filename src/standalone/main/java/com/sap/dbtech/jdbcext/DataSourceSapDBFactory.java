package com.sap.dbtech.jdbcext;

import io.github.sapdbjdbc.AbstractSapDbDataSource;
import io.github.sapdbjdbc.SapDbDataSourceFactory;
import java.util.Collections;
import javax.naming.Reference;
import org.jspecify.annotations.Nullable;

/** {@link SapDbDataSourceFactory} under the vendor's name. It also makes the data sources of this package. */
public class DataSourceSapDBFactory extends SapDbDataSourceFactory {

    /** Makes a factory; all instances behave alike. */
    public DataSourceSapDBFactory() {}

    static Reference renamed(Reference original, Class<?> alias) {
        Reference reference = new Reference(alias.getName(), DataSourceSapDBFactory.class.getName(), null);
        Collections.list(original.getAll()).forEach(reference::add);
        return reference;
    }

    @Override
    protected @Nullable AbstractSapDbDataSource newDataSource(String className) {
        if (className.equals(DataSourceSapDB.class.getName())) {
            return new DataSourceSapDB();
        }
        if (className.equals(ConnectionPoolDataSourceSapDB.class.getName())) {
            return new ConnectionPoolDataSourceSapDB();
        }
        return super.newDataSource(className);
    }
}
