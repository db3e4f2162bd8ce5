/**
 * Loops over rows of ints, one int for each pixel, written so that the JIT compiler turns them into vector
 * instructions.
 *
 * <p>This package uses the JDK alone. It is not offered to programs.
 */
package org.geotrend.stats.internal.vector;
