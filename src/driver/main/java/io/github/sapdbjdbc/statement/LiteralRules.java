/**
 * How a connection writes values into statements.
 *
 * @param allowed whether it may at all
 */
public record LiteralRules(StatementText text, ValueFormat format, boolean allowed) {}
