package io.github.sapdbjdbc.hibernate;

import org.hibernate.dialect.temptable.StandardLocalTemporaryTableStrategy;
import org.hibernate.dialect.temptable.TemporaryTableStrategy;
import org.hibernate.query.sqm.mutation.spi.AfterUseAction;

/** The tables in which Hibernate keeps ids while a bulk statement changes several tables. They are private to the session. */
final class TemporaryTables extends StandardLocalTemporaryTableStrategy {
    static final TemporaryTableStrategy INSTANCE = new TemporaryTables();

    private TemporaryTables() {}

    @Override
    public String adjustTemporaryTableName(String name) {
        return "temp." + name;
    }

    @Override
    public String getTemporaryTableCreateCommand() {
        return "create table";
    }

    @Override
    public AfterUseAction getTemporaryTableAfterUseAction() {
        return AfterUseAction.DROP;
    }
}
