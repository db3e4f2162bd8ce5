/**
 * The tables behind the false discovery rate, which move to temporary files when a map has too many distinct p-values
 * for the heap.
 *
 * <p>This package may use {@code org.geotrend.internal.io}. It is not offered to programs.
 */
package org.geotrend.stats.internal.fdr;
