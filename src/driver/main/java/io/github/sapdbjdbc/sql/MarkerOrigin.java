package io.github.sapdbjdbc.sql;

/**
 * What only the translation knows of a marker.
 *
 * @param parameter the application's parameter that fills it, from 0; translation can reorder and repeat markers
 * @param takesDateAsText whether it is an argument of TIMESTAMPDIFF, which has no function call to spare for a date's type
 */
public record MarkerOrigin(int parameter, boolean takesDateAsText) {}
