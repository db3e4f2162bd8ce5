package org.geotrend.stack.internal.coverage;

import it.geosolutions.jaiext.range.Range;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.tiff.SampleType;
import org.jspecify.annotations.Nullable;

/**
 * Applies the null values that a layer lists for its bands. GeoServer fills that list in itself when a layer is made,
 * and two of its guesses would drop measurements, so they are ignored. One is the nodata value of the first file, which
 * says nothing about a file that has another. The other is 0, for any mosaic of unsigned values without a nodata tag.
 */
final class CoverageNulls {
    private static final Set<SampleType> GUESSED_ZERO =
            Set.of(SampleType.UINT8, SampleType.INT8, SampleType.UINT16, SampleType.UINT32);

    private final List<List<Double>> byBand = new ArrayList<>();
    private final double firstTag;
    private boolean zeroIgnored;

    /** Takes the header of the layer's first file, where that is a readable GeoTIFF, and the layer's granules. */
    CoverageNulls(CoverageSource source, @Nullable GeoTiff first, List<CoverageGranule> granules) throws IOException {
        Range tag = first == null ? null : first.bands().get(0).nodata();
        firstTag = tag == null ? Double.NaN : tag.getMin().doubleValue();
        boolean guessed = CoverageSources.isFormat(source, "ImageMosaic") && tag == null && isUnsigned(source, first);
        for (CoverageSource.LayerBand band : source.bands()) {
            int index = byBand.size();
            List<Double> nulls = band.nulls().stream()
                    .filter(value -> Double.isFinite(value) && !isNetcdfFill(value, index, granules))
                    .toList();
            boolean ignored = guessed && nulls.equals(List.of(0.0));
            zeroIgnored |= ignored;
            byBand.add(ignored ? List.of() : nulls);
        }
    }

    /** Whether a NetCDF file of the layer declares this fill value. Each such file applies its own. */
    private static boolean isNetcdfFill(double value, int band, List<CoverageGranule> granules) {
        return granules.stream()
                .map(granule -> granule.netcdf().get(band))
                .anyMatch(variable -> variable != null && variable.packing().isFill(value));
    }

    private static boolean isUnsigned(CoverageSource source, @Nullable GeoTiff first) throws IOException {
        return first != null
                ? GUESSED_ZERO.contains(first.image().type())
                : source.reader().getImageLayout().getSampleModel(null).getDataType() <= DataBuffer.TYPE_USHORT;
    }

    /**
     * Wraps a scan, so that it returns NaN in place of the null values.
     *
     * @param bandOf gives the layer's band from a position in the scan and the number of a plane
     */
    Stack.Scan around(Stack.Scan scan, IntBinaryOperator bandOf) {
        return new Stack.Scan() {
            @Override
            public void read(Rectangle window, Stack.Sink sink) throws IOException {
                scan.read(window, (position, bounds, planes) -> {
                    for (int i = 0; i < planes.length; i++) {
                        apply(bandOf.applyAsInt(position, i), planes[i], bounds.width * bounds.height);
                    }
                    sink.accept(position, bounds, planes);
                });
            }

            @Override
            public void close() throws IOException {
                scan.close();
            }
        };
    }

    private void apply(int band, Plane plane, int count) {
        List<Double> nulls = band < byBand.size() ? byBand.get(band) : List.of();
        Range own = plane.nodata();
        for (double given : nulls) {
            double value = plane.single() ? (float) given : given;
            if (own == null || !(own.contains(value) || (nulls.size() == 1 && value == firstTag))) {
                double[] values = plane.values();
                for (int i = 0; i < count; i++) {
                    values[i] = values[i] == value ? Double.NaN : values[i];
                }
            }
        }
    }

    void describe(Map<String, Object> facts) {
        List<Double> all = byBand.stream().flatMap(List::stream).distinct().toList();
        if (!all.isEmpty()) {
            facts.put("nullValues", all);
        }
    }

    List<String> warnings() {
        return zeroIgnored
                ? List.of("0 was counted as a value in files without a nodata tag. The layer lists it as a null value,"
                        + " but GeoServer does so for every such mosaic. If 0 means missing, leave it out with"
                        + " validRange, or tag the files.")
                : List.of();
    }
}
