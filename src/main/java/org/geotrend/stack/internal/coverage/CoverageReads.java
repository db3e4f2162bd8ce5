package org.geotrend.stack.internal.coverage;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geotools.api.filter.Filter;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.DecimationPolicy;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.OverviewPolicy;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.function.EnvFunction;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.Grid;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Asks a layer's reader for windows of single granules, at full resolution, from any thread. */
final class CoverageReads {
    static final String OTHER_FILES = "the kind of its files";

    /** The side of a chunk, in pixels. Each read has a high fixed cost, so small windows would be slow. */
    private static final int SIDE = 512;

    private final CoverageSource source;
    private final Grid grid;
    private final int bands;
    private final List<GeneralParameterDescriptor> descriptors;
    private final @Nullable PreparedGeometry clip;

    /** The values of env() on the thread of the request. A filter may use them, and is evaluated on other threads. */
    private final Map<String, Object> environment = new HashMap<>(EnvFunction.getLocalValues());

    CoverageReads(CoverageSource source, Grid grid, int bands) throws IOException {
        this.source = source;
        this.grid = CoverageGrids.ofReader(source, grid);
        this.bands = bands;
        GridCoverage2DReader reader = source.reader();
        descriptors = new ArrayList<>(
                reader.getFormat().getReadParameters().getDescriptor().descriptors());
        descriptors.addAll(reader.getDynamicParameters());
        clip = source.clip() == null ? null : PreparedGeometryFactory.prepare(inPixels(source.clip(), grid));
    }

    private static Geometry inPixels(Geometry shape, Grid grid) {
        AffineTransform to = grid.toPixels();
        return new AffineTransformation(
                        to.getScaleX(),
                        to.getShearX(),
                        to.getTranslateX(),
                        to.getShearY(),
                        to.getScaleY(),
                        to.getTranslateY())
                .transform(shape);
    }

    static int bandCount(CoverageSource source) throws IOException {
        int[] selected = CoverageSources.selectedBands(source);
        return selected != null
                ? selected.length
                : source.reader().getImageLayout().getSampleModel(null).getNumBands();
    }

    /** The size of window that suits the reader. It is made of whole tiles or strips where a file's layout is known. */
    static Dimension chunk(@Nullable GeoTiff model) {
        Dimension stored =
                model == null ? new Dimension(SIDE, SIDE) : model.image().chunk();
        int width = Math.max(1, SIDE / stored.width) * stored.width;
        return new Dimension(width, Math.max(1, SIDE * SIDE / width / stored.height) * stored.height);
    }

    /** Adds to a summary the route that the pixels took. */
    static void describe(@Nullable String needsReader, Map<String, Object> facts) {
        facts.put("route", needsReader == null ? "files" : "reader, because of " + needsReader);
    }

    /** The heap that a read needs for each pixel: the reader's image, and a copy of it. */
    int bytesPerPixel() {
        return 2 * bands * Double.BYTES;
    }

    CoverageSource source() {
        return source;
    }

    /** The layer's grid, as its reader places it. */
    Grid grid() {
        return grid;
    }

    int bands() {
        return bands;
    }

    Window window(Rectangle bounds, Path scratch) {
        return new Window(bounds, hidden(bounds), scratch);
    }

    /** The pixels whose centres are outside the clip; null where there are none. */
    private boolean @Nullable [] hidden(Rectangle bounds) {
        if (clip == null) {
            return null;
        }
        Geometry shape = clip.getGeometry();
        Envelope box = new Envelope(bounds.getMinX(), bounds.getMaxX(), bounds.getMinY(), bounds.getMaxY());
        if (clip.covers(shape.getFactory().toGeometry(box))) {
            return null;
        }
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(shape);
        boolean[] hidden = new boolean[bounds.width * bounds.height];
        for (int i = 0; i < hidden.length; i++) {
            int row = i / bounds.width;
            Coordinate centre = new Coordinate(bounds.x + i % bounds.width + 0.5, bounds.y + row + 0.5);
            hidden[i] = locator.locate(centre) != Location.INTERIOR;
        }
        return hidden;
    }

    /** A window, and which of its pixels the user may not read. */
    final class Window {
        private final Rectangle bounds;
        private final boolean @Nullable [] hidden;
        private final Path scratch;

        private Window(Rectangle bounds, boolean @Nullable [] hidden, Path scratch) {
            this.scratch = scratch;
            this.bounds = bounds;
            this.hidden = hidden;
        }

        /** Prepares to read the part of this window that lies in one granule. That part may be empty. */
        CoverageWindow read(CoverageGranule granule, @Nullable GeoTiff header, Rectangle part) {
            boolean[] hiddenInPart = new boolean[part.isEmpty() ? 0 : part.width * part.height];
            for (int row = 0; hidden != null && hiddenInPart.length > 0 && row < part.height; row++) {
                int from = (part.y + row - bounds.y) * bounds.width + part.x - bounds.x;
                System.arraycopy(hidden, from, hiddenInPart, row * part.width, part.width);
            }
            return new CoverageWindow(
                    CoverageReads.this,
                    granule,
                    CoverageSources.remapsBands(source) ? null : header,
                    part,
                    hiddenInPart,
                    scratch);
        }
    }

    /**
     * Asks the reader for a part of one granule. Decoding is deferred until the pixels are used, so that a damaged file
     * throws. A mosaic that decodes at once would hide the failure, and return its background.
     *
     * @param band the one band to read, or −1 for all
     * @param unpack whether the reader is to apply the file's scale
     */
    @Nullable
    GridCoverage2D read(CoverageGranule granule, Rectangle part, int band, boolean unpack) throws IOException {
        Map<String, Object> values = new HashMap<>();
        source.parameters().forEach((name, value) -> {
            if (!CoverageSource.isTuning(name)) {
                values.put(name.toUpperCase(Locale.ROOT), value);
            }
        });
        granule.dimensions().forEach((name, value) -> values.put(name, new ArrayList<>(List.of(value))));
        values.put("FILTER", and(granule.filter(), source.filter()));
        values.put("READGRIDGEOMETRY2D", geometry(part));
        values.put("OVERVIEW_POLICY", OverviewPolicy.IGNORE);
        values.put("DECIMATION_POLICY", DecimationPolicy.DISALLOW);
        values.put("RESCALEPIXELS", unpack);
        // Transparent would keep the same pixels as Cut, but turn their values into colours.
        values.computeIfPresent("FOOTPRINTBEHAVIOR", (name, behaviour) -> "None".equals(behaviour) ? behaviour : "Cut");
        if (band >= 0) {
            int[] selected = CoverageSources.selectedBands(source);
            values.put("BANDS", new int[] {selected == null ? band : selected[band]});
        }
        Map<String, Object> before = new HashMap<>(EnvFunction.getLocalValues());
        EnvFunction.setLocalValues(environment);
        try {
            return source.reader().read(parameters(values));
        } finally {
            EnvFunction.setLocalValues(before);
        }
    }

    private static Filter and(Filter a, Filter b) {
        return a.equals(Filter.INCLUDE)
                ? b
                : b.equals(Filter.INCLUDE)
                        ? a
                        : CommonFactoryFinder.getFilterFactory().and(a, b);
    }

    private GridGeometry2D geometry(Rectangle part) {
        return new GridGeometry2D(
                new GridEnvelope2D(0, 0, part.width, part.height),
                PixelInCell.CELL_CORNER,
                new AffineTransform2D(grid.window(part).toWorld()),
                source.reader().getCoordinateReferenceSystem(),
                null);
    }

    /** Makes new parameter objects for each read, because a secured reader writes the user's limits into them. */
    private GeneralParameterValue[] parameters(Map<String, Object> values) {
        List<GeneralParameterValue> parameters = new ArrayList<>();
        for (GeneralParameterDescriptor descriptor : descriptors) {
            String name = descriptor.getName().getCode().toUpperCase(Locale.ROOT);
            Object value = name.endsWith("_IMAGEREAD") ? (Object) true : values.get(name);
            if (value != null && descriptor.createValue() instanceof ParameterValue<?> parameter) {
                parameter.setValue(value);
                parameters.add(parameter);
            }
        }
        return parameters.toArray(GeneralParameterValue[]::new);
    }
}
