package io.github.sapdbjdbc.value;

/**
 * The options of a connection that bear on values.
 *
 * @param spaceOption whether text of nothing but blanks is read as one blank
 * @param floatAsDecimal whether a FLOAT column is read as BigDecimal rather than Double
 */
public record ValueFormat(CodePage codePage, boolean spaceOption, boolean floatAsDecimal) {
    public static final ValueFormat DEFAULT = new ValueFormat(CodePage.LATIN1, false, false);
}
