/**
 * Counts pairs, ranks values and selects slopes for many pixels together. This is the tuned inside of the kernel: it
 * knows no test, and gives the same bits as a plain loop over all pairs would.
 *
 * <p>This package may use {@code series}, {@code vector} and {@code slopes}. It is not offered to programs.
 */
package org.geotrend.stats.internal.batch;
