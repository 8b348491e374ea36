package com.sap.dbtech.jdbcext;

import io.github.sapdbjdbc.SapDbDataSource;
import javax.naming.NamingException;
import javax.naming.Reference;

/** {@link SapDbDataSource} under the vendor's name. */
public class DataSourceSapDB extends SapDbDataSource {
    private static final long serialVersionUID = 1L;

    /** Makes a data source for localhost. */
    public DataSourceSapDB() {}

    @Override
    public Reference getReference() throws NamingException {
        return DataSourceSapDBFactory.renamed(super.getReference(), DataSourceSapDB.class);
    }
}
