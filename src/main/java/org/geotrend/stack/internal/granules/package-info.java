/**
 * Puts many GeoTIFFs together as one stack. It chooses the files of a folder, dates them, sorts their bands into
 * variables and granules (one time at one place), and reads windows across them. It may use {@code geotiff},
 * {@code dates} and the packages that those use. {@link org.geotrend.stack.GeoTiffStacks} is its front.
 */
package org.geotrend.stack.internal.granules;
