package org.geotrend.stack;

import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.GeneralBounds;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.Slice;

/** A coverage reader with a time domain, as a stack. */
public final class CoverageStack implements Stack {
    private final GridCoverage2DReader reader;
    private final Grid grid;
    private final List<Slice> slices;
    private final int bands;

    public CoverageStack(GridCoverage2DReader reader) throws IOException {
        this.reader = reader;
        GeneralBounds box = reader.getOriginalEnvelope();
        double[] size = reader.getResolutionLevels()[0];
        grid = new Grid(
                (int) Math.round(box.getSpan(0) / size[0]),
                (int) Math.round(box.getSpan(1) / size[1]),
                new AffineTransform(size[0], 0, 0, -size[1], box.getMinimum(0), box.getMaximum(1)),
                Crs.of(reader.getCoordinateReferenceSystem()));
        slices = Arrays.stream(reader.getMetadataValue(GridCoverage2DReader.TIME_DOMAIN)
                        .split(","))
                .map(text -> new Slice(Instant.parse(text.split("/", 2)[0]), text))
                .toList();
        bands = reader.getImageLayout().getSampleModel(null).getNumBands();
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public List<Slice> slices() {
        return slices;
    }

    @Override
    public List<Variable> variables() {
        return IntStream.range(0, bands)
                .mapToObj(i -> new Variable("", "", 1, 0))
                .toList();
    }

    @Override
    public Dimension chunk() {
        return new Dimension(512, 512);
    }

    @Override
    public Scan scan(int[] positions, int[] variables, Rectangle region, Path scratch) {
        return (window, sink) -> {
            for (int i = 0; i < positions.length; i++) {
                read(i, slices.get(positions[i]).time(), variables, window, sink);
            }
        };
    }

    @SuppressWarnings({"JavaUtilDate", "rawtypes"})
    private void read(int position, Instant time, int[] variables, Rectangle window, Sink sink) throws IOException {
        ParameterValue<GridGeometry2D> geometry = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
        geometry.setValue(new GridGeometry2D(
                new GridEnvelope2D(0, 0, window.width, window.height),
                new ReferencedEnvelope(grid.window(window).envelope(), reader.getCoordinateReferenceSystem())));
        ParameterValue<List> when = AbstractGridFormat.TIME.createValue();
        when.setValue(List.of(Date.from(time)));
        GridCoverage2D coverage = reader.read(new GeneralParameterValue[] {geometry, when});
        if (coverage == null) {
            return;
        }
        RenderedImage image = coverage.getRenderedImage();
        ReferencedEnvelope box = coverage.getEnvelope2D();
        AffineTransform world = grid.toWorld();
        Point corner = new Point((int) Math.round((box.getMinX() - world.getTranslateX()) / world.getScaleX()), (int)
                Math.round((box.getMaxY() - world.getTranslateY()) / world.getScaleY()));
        Rectangle piece = new Rectangle(corner.x, corner.y, image.getWidth(), image.getHeight()).intersection(window);
        if (!piece.isEmpty()) {
            Rectangle in = new Rectangle(piece);
            in.translate(image.getMinX() - corner.x, image.getMinY() - corner.y);
            Raster raster = image.getData(in);
            NoDataContainer nodata = CoverageUtilities.getNoDataProperty(coverage);
            Plane[] planes = new Plane[variables.length];
            for (int i = 0; i < planes.length; i++) {
                double[] values = raster.getSamples(in.x, in.y, in.width, in.height, variables[i], (double[]) null);
                planes[i] = new Plane(values, nodata == null ? null : nodata.getAsRange(), 1, 0, false);
            }
            sink.accept(position, piece, planes);
        }
        coverage.dispose(true);
    }
}
