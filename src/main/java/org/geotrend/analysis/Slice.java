package org.geotrend.analysis;

import java.time.Instant;

/**
 * The raster that a source holds for one time. It may be a band, a file, or several files side by side.
 *
 * @param label what messages call it: a file's name without its folder, a band, a row
 */
public record Slice(Instant time, String label) {}
