/**
 * The administrator's limits, and the queue, threads, memory and folders within which the plugin works.
 *
 * <p>Below {@code geoserver}, it may use {@code request}.
 */
package org.geotrend.geoserver.internal.jobs;
