package org.geotrend.stack.internal.coverage;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.geotools.api.filter.Filter;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a reader's index.
 *
 * @param label what messages call it
 * @param envelope where the index puts it
 * @param file null unless it is a file of this machine that holds this granule alone
 * @param filter with the dimensions, what makes the reader return this granule and no other
 * @param dimensions the value of each of its dimensions, time among them, by upper-case name
 */
record CoverageGranule(
        Instant time,
        String label,
        Rectangle2D envelope,
        @Nullable Path file,
        Filter filter,
        Map<String, Object> dimensions) {}
