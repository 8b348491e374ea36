package io.github.sapdbjdbc.sql;

/**
 * A marker in the text that is sent.
 *
 * @param parameter the application's parameter that fills it, from 0; translation can reorder and repeat markers
 * @param stored whether its value is stored or passed on as it is, and so takes its target's type. Any other marker is
 *     an operand, whose value must not be changed to fit.
 * @param argument whether it is, all by itself, an argument of a function
 */
public record Marker(int start, int end, int parameter, boolean stored, boolean argument) {}
