/**
 * The report of {@code trend series}. It may use the table reader, {@code operator} and {@code output}.
 */
package org.geotrend.cli.table;
