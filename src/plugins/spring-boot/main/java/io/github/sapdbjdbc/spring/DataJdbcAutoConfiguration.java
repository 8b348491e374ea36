package io.github.sapdbjdbc.spring;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jdbc.core.convert.DataAccessStrategy;
import org.springframework.data.jdbc.core.convert.DataAccessStrategyFactory;
import org.springframework.data.jdbc.core.convert.DefaultDataAccessStrategy;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.QueryMappingConfiguration;

/** Sends the statements of Spring Data JDBC through {@link GeneratedSqlTemplate}. */
@AutoConfiguration
@ConditionalOnClass(DataAccessStrategy.class)
final class DataJdbcAutoConfiguration {
    private DataJdbcAutoConfiguration() {}

    /** Only Spring Data's own statements go through the strategy; the application's template stays as it is. */
    @Bean
    static BeanPostProcessor sapDbDataAccessStrategy(
            ObjectProvider<JdbcConverter> converter, ObjectProvider<QueryMappingConfiguration> mapping) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof DefaultDataAccessStrategy strategy
                        && strategy.getDialect() instanceof SapDbJdbcDialect
                        && converter.getIfUnique() != null) {
                    return new DataAccessStrategyFactory(
                                    converter.getObject(),
                                    new GeneratedSqlTemplate(
                                            strategy.getJdbcOperations().getJdbcOperations()),
                                    strategy.getDialect(),
                                    mapping.getIfUnique(() -> QueryMappingConfiguration.EMPTY))
                            .create();
                }
                return bean;
            }
        };
    }
}
