package com.sap.dbtech.jdbcext;

import io.github.sapdbjdbc.SapDbConnectionPoolDataSource;
import javax.naming.NamingException;
import javax.naming.Reference;

/** {@link SapDbConnectionPoolDataSource} under the vendor's name. */
public class ConnectionPoolDataSourceSapDB extends SapDbConnectionPoolDataSource {
    private static final long serialVersionUID = 1L;

    /** Makes a data source for localhost. */
    public ConnectionPoolDataSourceSapDB() {}

    @Override
    public Reference getReference() throws NamingException {
        return DataSourceSapDBFactory.renamed(super.getReference(), ConnectionPoolDataSourceSapDB.class);
    }
}
