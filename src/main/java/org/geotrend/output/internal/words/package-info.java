/**
 * The words that every client shows for a test and for its verdict, so that the web map, the QGIS plugin and the
 * command line say the same.
 *
 * <p>This package may use {@code analysis} and {@code stats}. It is not offered to programs.
 */
package org.geotrend.output.internal.words;
