/**
 * Finds the pairwise slope of a given rank, such as the median that is Sen's slope, without computing all slopes.
 *
 * <p>This package may use {@code series} and {@code vector}. It is not offered to programs.
 */
package org.geotrend.stats.internal.slopes;
