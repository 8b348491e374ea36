package io.github.sapdbjdbc.hibernate;

import java.util.Map;
import org.hibernate.boot.registry.StandardServiceInitiator;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.dialect.internal.DialectResolverInitiator;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolver;
import org.hibernate.service.spi.ServiceContributor;
import org.hibernate.service.spi.ServiceRegistryImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Makes Hibernate pick {@link SapDbDialect}. A plain {@code DialectResolver} would win over that of the community dialects only
 * by its place on the class path.
 */
public final class DialectContributor implements ServiceContributor {
    private static final String COMMUNITY_DIALECT = "org.hibernate.community.dialect.MaxDBDialect";

    /** Hibernate calls it. */
    public DialectContributor() {}

    @Override
    public void contribute(StandardServiceRegistryBuilder registry) {
        registry.addInitiator(new StandardServiceInitiator<DialectResolver>() {
            @Override
            public Class<DialectResolver> getServiceInitiated() {
                return DialectResolver.class;
            }

            @Override
            public DialectResolver initiateService(Map<String, Object> settings, ServiceRegistryImplementor services) {
                DialectResolver others = DialectResolverInitiator.INSTANCE.initiateService(settings, services);
                return server -> choose(server, others.resolveDialect(server));
            }
        });
    }

    /** The application's own choice stands. */
    private static @Nullable Dialect choose(DialectResolutionInfo server, @Nullable Dialect found) {
        boolean open = found == null || found.getClass().getName().equals(COMMUNITY_DIALECT);
        return open && "SAP DB".equals(server.getDatabaseName()) ? new SapDbDialect(server) : found;
    }
}
