package org.geotrend.stack.internal.coverage;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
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
import org.geotools.util.DateRange;
import org.geotools.util.factory.Hints;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Times;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.internal.coverage.NetcdfGranules.Header;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The granules of a reader that the user may read, at one value of each dimension other than time. A secured reader
 * does not filter its index, so that is done here, and no other class learns of the hidden granules.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are Dates.
final class CoverageIndex {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
    private static final String TIME = "TIME";

    private final CoverageSource source;
    private final List<CoverageGranule> granules = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The value that is read of each dimension other than time, by upper-case name. */
    private final Map<String, Object> levels = new LinkedHashMap<>();

    private String datedBy = "the time dimension";

    /**
     * A row of the index.
     *
     * @param location its file as the index names it; empty where the index names no files
     */
    private record Row(Date time, String location, Envelope envelope) {
        Instant instant() {
            return Instant.ofEpochMilli(time.getTime());
        }
    }

    CoverageIndex(CoverageSource source) throws IOException {
        this.source = source;
        if (source.reader() instanceof StructuredGridCoverage2DReader structured) {
            readIndex(structured);
        } else {
            readDomain();
        }
    }

    List<CoverageGranule> granules() {
        return granules;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Adds to a summary where the times came from, and at which values the other dimensions are read. */
    void describe(Map<String, Object> facts) {
        facts.put("datedBy", datedBy);
        Map<String, Object> shown = new LinkedHashMap<>();
        levels.forEach((name, value) -> shown.put(name.toLowerCase(Locale.ROOT), CoverageLevels.show(value)));
        if (!shown.isEmpty()) {
            facts.put("dimensions", shown);
        }
    }

    private void readIndex(StructuredGridCoverage2DReader reader) throws IOException {
        String name = reader.getGridCoverageNames()[0];
        GranuleSource index = reader.getGranules(name, true);
        List<SimpleFeature> features = features(index, source.filter());
        DimensionDescriptor time = null;
        for (DimensionDescriptor dimension : reader.getDimensionDescriptors(name)) {
            String key = dimension.getName().toUpperCase(Locale.ROOT);
            if (key.equals(TIME)) {
                time = dimension;
            } else if (CoverageLevels.isAxis(key) && !features.isEmpty()) {
                levels.put(key, CoverageLevels.keepOne(features, dimension, source.dimensions()));
            }
        }
        if (time == null) {
            throw BadInputException.inSource("its index has no time attribute; set TimeAttribute in its indexer.");
        }
        String location = locationAttribute(index);
        List<Row> rows = rows(features, time, location);
        if (rows.isEmpty()) {
            return;
        }
        boolean manyInAFile = index.getSchema().getDescriptor("imageindex") != null;
        Map<String, Header> headers = Map.of();
        if (isNetcdf(rows.get(0), manyInAFile)) {
            boolean unfiltered = source.filter().equals(Filter.INCLUDE);
            headers = netcdfHeaders(rows, unfiltered ? rows : rows(features(index, Filter.INCLUDE), time, location));
        }
        AttributeDescriptor column = features.get(0).getFeatureType().getDescriptor(time.getStartAttribute());
        List<Instant> times = times(rows, headers, column);
        boolean singleFiles = CoverageSources.isFormat(source, "ImageMosaic") && source.view() == null && !manyInAFile;
        Path folder = singleFiles ? folder() : null;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean located = !row.location.isEmpty();
            granules.add(new CoverageGranule(
                    times.get(i),
                    located ? nameOf(row.location) : "the granule of " + Times.format(times.get(i)),
                    envelope(row.envelope),
                    folder != null && located ? file(folder, row.location) : null,
                    filter(row, time, location),
                    withTime(singleFiles && located && IndexTimes.isZoneless(column) ? orSkippedHour(row) : date(row)),
                    headers.getOrDefault(row.location, Header.NONE).variables()));
        }
    }

    private static List<Row> rows(List<SimpleFeature> features, DimensionDescriptor time, @Nullable String location) {
        List<Row> rows = new ArrayList<>();
        for (SimpleFeature feature : features) {
            if (feature.getAttribute(time.getStartAttribute()) instanceof Date start) {
                rows.add(new Row(
                        start,
                        location == null ? "" : Objects.toString(feature.getAttribute(location), ""),
                        ((Geometry) feature.getDefaultGeometry()).getEnvelopeInternal()));
            }
        }
        return rows;
    }

    /** GRIB shares its reader with NetCDF, but needs no help: its values come unpacked, with NaN where missing. */
    private boolean isNetcdf(Row row, boolean manyInAFile) {
        if (!CoverageSources.isFormat(source, "ImageMosaic")) {
            return CoverageSources.isFormat(source, "NetCDF");
        }
        return row.location.matches("(?is).*\\.nc4?") || (manyInAFile && !row.location.matches("(?is).*\\.gri?b2?"));
    }

    /** The headers of the files of some rows, by location. */
    private Map<String, Header> netcdfHeaders(List<Row> rows, List<Row> unfiltered) throws IOException {
        Map<String, NavigableSet<Instant>> indexed = new HashMap<>();
        for (Row row : unfiltered) {
            indexed.computeIfAbsent(row.location, key -> new TreeSet<>()).add(row.instant());
        }
        NetcdfGranules netcdf = new NetcdfGranules(source);
        boolean mosaic = CoverageSources.isFormat(source, "ImageMosaic");
        Path base = mosaic ? folder() : CoverageSources.path(source);
        Map<String, Header> headers = new HashMap<>();
        for (Row row : rows) {
            headers.computeIfAbsent(
                    row.location,
                    location -> netcdf.header(
                            mosaic && base != null ? file(base, location) : base,
                            location.isEmpty() ? "the layer's file" : nameOf(location),
                            indexed.getOrDefault(location, new TreeSet<>())));
        }
        warnings.addAll(netcdf.warnings());
        if (headers.values().stream().anyMatch(header -> !header.times().isEmpty())) {
            datedBy = netcdf.timeRule();
        }
        return headers;
    }

    /** The time of each row: that of its NetCDF file where there is one, and otherwise that of the index. */
    private List<Instant> times(List<Row> rows, Map<String, Header> headers, AttributeDescriptor column) {
        List<Instant> times = new ArrayList<>();
        List<Row> others = new ArrayList<>();
        for (Row row : rows) {
            Instant own =
                    headers.getOrDefault(row.location, Header.NONE).times().get(row.instant());
            times.add(own);
            if (own == null) {
                others.add(row);
            }
        }
        boolean named = others.stream().noneMatch(row -> row.location.isEmpty());
        IndexTimes.Result indexed = IndexTimes.of(
                others.stream().map(Row::time).toList(),
                named ? others.stream().map(row -> nameOf(row.location)).toList() : List.of(),
                column);
        if (!indexed.warning().isEmpty()) {
            warnings.add(indexed.warning());
        }
        Iterator<Instant> next = indexed.times().iterator();
        times.replaceAll(own -> own == null ? next.next() : own);
        return times;
    }

    /**
     * The filter that selects one row among those that match its time. The location serves, except in a view, whose bands
     * may lie in several files. Otherwise the start is needed if rows are periods, because a time also matches the period
     * that ends at it.
     */
    private Filter filter(Row row, DimensionDescriptor time, @Nullable String location) {
        if (location != null && !row.location.isEmpty() && source.view() == null) {
            return equal(location, row.location);
        }
        return time.getEndAttribute() == null ? Filter.INCLUDE : equal(time.getStartAttribute(), row.time);
    }

    private static Date date(Row row) {
        return new Date(row.time.getTime());
    }

    /**
     * The time with which to ask the reader for a row that has no zone. A clock time that was skipped when summer time
     * began is returned as an hour later, and so would not find its own row. It is widened to the hours before it.
     */
    private static Object orSkippedHour(Row row) {
        Instant earlier = row.instant().minus(Duration.ofHours(2));
        ZoneRules zone = ZoneId.systemDefault().getRules();
        return zone.getOffset(earlier).equals(zone.getOffset(row.instant()))
                ? date(row)
                : new DateRange(Date.from(earlier), date(row));
    }

    /** The rows of the index that pass a filter and overlap the area that the user may read. */
    private List<SimpleFeature> features(GranuleSource index, Filter filter) throws IOException {
        Query query = new Query(null, filter);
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

    /**
     * The attribute that holds the names of the files; null where there is none. A mosaic may call it anything, and does
     * not say which it is. But it is the text attribute that the mosaic leaves out when it lists its granules by file.
     */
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

    private @Nullable Path folder() {
        Path path = CoverageSources.path(source);
        return path == null || Files.isDirectory(path) ? path : path.getParent();
    }

    /** The file at a location; null if the location is a URL. */
    private static @Nullable Path file(Path folder, String location) {
        return location.matches("(?s)\\w{2,}:.*") ? null : folder.resolve(location);
    }

    /** The name of a file for messages. It leaves out the folders, and a URL's query, which may hold a secret. */
    private static String nameOf(String location) {
        return location.replaceFirst("(?s)\\?.*", "").replaceFirst("(?s).*[/\\\\]", "");
    }

    private static Filter equal(String attribute, Object value) {
        return FILTERS.equals(FILTERS.property(attribute), FILTERS.literal(value));
    }

    /** A reader without an index has one granule for each entry of its time domain. */
    private void readDomain() throws IOException {
        GridCoverage2DReader reader = source.reader();
        levels.putAll(CoverageLevels.ofDomains(source));
        Rectangle2D envelope = reader.getOriginalEnvelope().toRectangle2D();
        for (String entry :
                reader.getMetadataValue(GridCoverage2DReader.TIME_DOMAIN).split(",", -1)) {
            String[] parts = entry.strip().split("/", -1);
            Instant start = Instant.parse(parts[0]);
            Instant end = parts.length == 1 ? start : Instant.parse(parts[1]);
            // A period is asked for by its middle, because its ends also belong to its neighbours.
            Date within = new Date((start.toEpochMilli() + end.toEpochMilli()) / 2);
            granules.add(new CoverageGranule(
                    start,
                    "the time " + Times.format(start),
                    envelope,
                    null,
                    Filter.INCLUDE,
                    withTime(within),
                    Map.of()));
        }
    }

    private Map<String, Object> withTime(Object time) {
        Map<String, Object> all = new HashMap<>(levels);
        all.put(TIME, time);
        return all;
    }

    private static Rectangle2D envelope(Envelope box) {
        return new Rectangle2D.Double(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
    }
}
