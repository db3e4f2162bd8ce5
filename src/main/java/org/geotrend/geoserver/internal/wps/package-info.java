/**
 * The WPS processes of the namespace {@code trend}. Each parses its inputs, calls the packages that do the work, and returns
 * one output.
 *
 * <p>Below {@code geoserver}, it may use {@code request}, {@code jobs}, {@code layers} and {@code publish}.
 */
package org.geotrend.geoserver.internal.wps;
