/**
 * Building blocks for one series at a time: its valid observations, their order and ties, their autocorrelation, and
 * the tail of the normal distribution.
 *
 * <p>This package may use Commons Numbers, and no other package of the project. It is not offered to programs.
 */
package org.geotrend.stats.internal.series;
