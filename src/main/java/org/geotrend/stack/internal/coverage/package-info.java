/**
 * Reads a GeoTools coverage reader, such as that of a GeoServer layer, as a stack. Where the layer adds nothing to its
 * files, they are read directly. It may use GeoTools, {@code granules} and the packages that {@code granules} uses, but
 * not GeoServer. {@link org.geotrend.stack.CoverageSource} is its front.
 */
package org.geotrend.stack.internal.coverage;
