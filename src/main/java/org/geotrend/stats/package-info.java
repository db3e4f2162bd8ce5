/**
 * Trend statistics on arrays of numbers. Nothing here knows of images, files or dates.
 *
 * <p>{@link org.geotrend.stats.Kernel} computes statistics for many series at once, and {@link
 * org.geotrend.stats.TrendTest} lists the tests. Each published method has one class, a {@code SeriesMethod}, with its
 * formulas. The code that makes them fast is in the packages under {@code internal}.
 *
 * <p>This package may use those packages, Commons Statistics and Commons Numbers.
 */
package org.geotrend.stats;
