package org.geotrend.stack.internal.coverage;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.geotools.api.filter.Filter;
import org.geotrend.stack.internal.cf.CfVariable;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a reader's index.
 *
 * @param time the time of the observation. It differs from the index's where that is known to be wrong.
 * @param label its name in messages
 * @param envelope where the index puts it
 * @param file its file, if that is on this machine and holds no other granule; otherwise null
 * @param filter makes the reader return this granule and no other, when it is passed along with the dimensions
 * @param dimensions the value that the index has for each dimension, including time, by upper-case name
 * @param netcdf the NetCDF variable behind each band of the layer, by the band's index; empty for other formats
 */
record CoverageGranule(
        Instant time,
        String label,
        Rectangle2D envelope,
        @Nullable Path file,
        Filter filter,
        Map<String, Object> dimensions,
        Map<Integer, CfVariable> netcdf) {}
