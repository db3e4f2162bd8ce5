package org.geotrend.analysis;

import java.time.Instant;

/**
 * One time of a source.
 *
 * @param label what messages call it: a file's name without its folder, a band, a row
 */
public record Slice(Instant time, String label) {}
