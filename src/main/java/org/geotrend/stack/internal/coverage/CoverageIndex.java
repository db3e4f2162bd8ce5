package org.geotrend.stack.internal.coverage;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.coverage.grid.io.DimensionDescriptor;
import org.geotools.coverage.grid.io.GranuleSource;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.StructuredGridCoverage2DReader;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.util.factory.Hints;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Times;
import org.geotrend.stack.CoverageSource;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The granules of a reader that may be read, at one value of each dimension other than time. A secured reader does not
 * filter its index, so that is done here: nothing else learns of the other granules.
 *
 * @param dimensions those values, by lower-case name, for the summary
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are Dates.
record CoverageIndex(List<CoverageGranule> granules, Map<String, Object> dimensions) {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
    private static final String TIME = "TIME";

    static CoverageIndex of(CoverageSource source) throws IOException {
        return source.reader() instanceof StructuredGridCoverage2DReader structured
                ? ofGranules(source, structured)
                : ofDomain(source);
    }

    private static CoverageIndex ofGranules(CoverageSource source, StructuredGridCoverage2DReader reader)
            throws IOException {
        String name = reader.getGridCoverageNames()[0];
        GranuleSource index = reader.getGranules(name, true);
        List<SimpleFeature> features = features(source, index);
        DimensionDescriptor time = null;
        Map<String, Object> others = new LinkedHashMap<>();
        for (DimensionDescriptor dimension : reader.getDimensionDescriptors(name)) {
            String key = dimension.getName().toUpperCase(Locale.ROOT);
            if (key.equals(TIME)) {
                time = dimension;
            } else if (CoverageLevels.isAxis(key) && !features.isEmpty()) {
                others.put(key, CoverageLevels.keepOne(features, dimension, source.dimensions()));
            }
        }
        if (time == null) {
            throw BadInputException.inSource("its index has no time attribute; set TimeAttribute in its indexer.");
        }
        String location = locationAttribute(index);
        boolean singleFiles = CoverageSources.isFormat(source, "ImageMosaic")
                && source.view() == null
                && index.getSchema().getDescriptor("imageindex") == null;
        Path folder = singleFiles ? folder(source) : null;
        List<CoverageGranule> granules = new ArrayList<>();
        for (SimpleFeature feature : features) {
            if (feature.getAttribute(time.getStartAttribute()) instanceof Date start) {
                Instant instant = Instant.ofEpochMilli(start.getTime());
                String place = location == null ? null : (String) feature.getAttribute(location);
                // A time also matches the range that ends at it. A view's bands lie in several files.
                Filter own = place != null && source.view() == null
                        ? equal(Objects.requireNonNull(location), place)
                        : time.getEndAttribute() == null ? Filter.INCLUDE : equal(time.getStartAttribute(), start);
                granules.add(new CoverageGranule(
                        instant,
                        place == null ? "the granule of " + Times.format(instant) : nameOf(place),
                        envelope(((Geometry) feature.getDefaultGeometry()).getEnvelopeInternal()),
                        folder == null || place == null ? null : file(folder, place),
                        own,
                        with(others, new Date(start.getTime()))));
            }
        }
        return new CoverageIndex(granules, describe(others));
    }

    private static List<SimpleFeature> features(CoverageSource source, GranuleSource index) throws IOException {
        Query query = new Query(null, source.filter());
        query.setHints(new Hints(source.view()));
        PreparedGeometry clip = source.clip() == null ? null : PreparedGeometryFactory.prepare(source.clip());
        List<SimpleFeature> features = new ArrayList<>();
        try (SimpleFeatureIterator all = index.getGranules(query).features()) {
            while (all.hasNext()) {
                SimpleFeature feature = all.next();
                if (feature.getDefaultGeometry() instanceof Geometry outline
                        && (clip == null
                                || (clip.intersects(outline)
                                        && !clip.getGeometry().touches(outline)))) {
                    features.add(feature);
                }
            }
        }
        return features;
    }

    /** A mosaic may give that attribute any name, but leaves it out of its view by files. */
    private static @Nullable String locationAttribute(GranuleSource index) throws IOException {
        SimpleFeatureType schema = index.getSchema();
        if (!index.getSupportedHints().contains(GranuleSource.FILE_VIEW)) {
            return schema.getDescriptor("location") == null ? null : "location";
        }
        Query query = new Query();
        query.setHints(new Hints(GranuleSource.FILE_VIEW, true));
        SimpleFeatureType byFiles = index.getGranules(query).getSchema();
        return schema.getAttributeDescriptors().stream()
                .filter(attribute -> attribute.getType().getBinding() == String.class)
                .map(AttributeDescriptor::getLocalName)
                .filter(name -> byFiles.getDescriptor(name) == null)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Path folder(CoverageSource source) {
        Path path = CoverageSources.path(source);
        return path == null || Files.isDirectory(path) ? path : path.getParent();
    }

    private static @Nullable Path file(Path folder, String location) {
        return location.matches("(?s)\\w{2,}:.*") ? null : folder.resolve(location);
    }

    /** Without the folders, and without the query of an address, which may hold a key. */
    private static String nameOf(String location) {
        return location.replaceFirst("(?s)\\?.*", "").replaceFirst("(?s).*[/\\\\]", "");
    }

    private static Filter equal(String attribute, Object value) {
        return FILTERS.equals(FILTERS.property(attribute), FILTERS.literal(value));
    }

    /** A reader without an index has one granule for each entry of its time domain. */
    private static CoverageIndex ofDomain(CoverageSource source) throws IOException {
        GridCoverage2DReader reader = source.reader();
        Map<String, Object> others = CoverageLevels.ofDomains(source);
        Rectangle2D envelope = reader.getOriginalEnvelope().toRectangle2D();
        List<CoverageGranule> granules = new ArrayList<>();
        for (String entry :
                reader.getMetadataValue(GridCoverage2DReader.TIME_DOMAIN).split(",", -1)) {
            String[] parts = entry.strip().split("/", -1);
            Instant start = Instant.parse(parts[0]);
            Instant end = parts.length == 1 ? start : Instant.parse(parts[1]);
            // The middle of a range is in no neighbouring range.
            Date within = new Date((start.toEpochMilli() + end.toEpochMilli()) / 2);
            granules.add(new CoverageGranule(
                    start, "the time " + Times.format(start), envelope, null, Filter.INCLUDE, with(others, within)));
        }
        return new CoverageIndex(granules, describe(others));
    }

    private static Map<String, Object> with(Map<String, Object> others, Date time) {
        Map<String, Object> all = new HashMap<>(others);
        all.put(TIME, time);
        return all;
    }

    private static Map<String, Object> describe(Map<String, Object> values) {
        Map<String, Object> described = new LinkedHashMap<>();
        values.forEach((name, value) -> described.put(name.toLowerCase(Locale.ROOT), CoverageLevels.show(value)));
        return described;
    }

    private static Rectangle2D envelope(Envelope box) {
        return new Rectangle2D.Double(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
    }
}
