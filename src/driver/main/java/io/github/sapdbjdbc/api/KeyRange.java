package io.github.sapdbjdbc.api;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * The serial values of the first and the last row that an INSERT stored. Other sessions draw from the same counter, so
 * the values in between need not all belong to that INSERT.
 *
 * @param first the value of the first row
 * @param last the value of the last row
 */
public record KeyRange(BigDecimal first, BigDecimal last) implements Serializable {}
