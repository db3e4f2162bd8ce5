package org.geotrend.spark;

import java.io.IOException;
import java.util.Set;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotrend.analysis.Json;
import org.geotrend.internal.text.XmlWriter;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.BandStyle;
import org.geotrend.output.MapStyle;
import org.geotrend.output.Qml;
import org.geotrend.output.Sld;
import org.geotrend.output.TrendJob;
import org.geotrend.output.TrendResult;
import org.geotrend.stack.Spheres;

/**
 * Writes the files that let GDAL, QGIS and GeoServer open the blocks as one styled raster. The summary is written last,
 * as the sign of a whole result.
 */
final class MosaicFiles {
    static final String VRT = "trend.vrt";
    static final String SUMMARY = "summary.json";

    private static final String INDEXER = """
            # Makes GeoServer's ImageMosaic read the blocks in this folder as the coverage "trend".
            Name=trend
            Wildcard=block_*.tif
            Recursive=false
            AbsolutePath=false
            Caching=false
            NoData=NaN
            """;

    private MosaicFiles() {}

    static void write(ResultFolder folder, TrendPlan plan, Blocks blocks, TrendResult result) throws IOException {
        folder.write(VRT, out -> Vrt.write(out, plan.grid(), blocks, TrendJob.labels(plan)));
        folder.write(
                "trend.qml",
                out -> out.write(Qml.write(result.mainStyle().layers().get(0))));
        if (!folder.has("indexer.properties")) {
            // An existing file is kept, as it may hold an administrator's additions.
            folder.write("indexer.properties", out -> out.write(INDEXER));
        }
        placeSphere(folder, plan, blocks);
        folder.write("geoserver/coverage.xml", out -> out.write(coverage(plan, result)));
        style(folder, "trend", result.mainStyle());
        for (BandStyle style : result.styles()) {
            style(folder, "trend_" + style.band().key(), MapStyle.of(style));
        }
        folder.write(SUMMARY, out -> out.write(Json.write(result.toJson()) + "\n"));
    }

    /** GeoServer misplaces a grid on a sphere, such as MODIS's, unless a .prj beside each file says what is meant. */
    private static void placeSphere(ResultFolder folder, TrendPlan plan, Blocks blocks) throws IOException {
        CoordinateReferenceSystem named = plan.grid().crs().system();
        try {
            CoordinateReferenceSystem meant = named == null ? null : Spheres.onWgs84(named);
            if (meant != null && !meant.equals(named)) {
                Set<String> present = folder.names();
                for (int block : blocks.all()) {
                    String name = blocks.name(block) + ".prj";
                    if (!present.contains(name)) {
                        folder.write(name, out -> out.write(meant.toWKT()));
                    }
                }
            }
        } catch (FactoryException e) {
            throw new IOException("The CRS cannot be written for GeoServer", e);
        }
    }

    private static void style(ResultFolder folder, String name, MapStyle style) throws IOException {
        folder.write("geoserver/" + name + ".sld", out -> out.write(Sld.write(name, style)));
    }

    /** The layer, for GeoServer's REST API. Left to itself GeoServer would not name the bands. */
    private static String coverage(TrendPlan plan, TrendResult result) {
        return XmlWriter.toText(xml -> {
            xml.start("coverage").text("name", "trend").text("nativeCoverageName", "trend");
            xml.text("title", result.mainStyle().title());
            if (Vrt.epsgCode(plan.grid().crs()) == null) {
                xml.text("srs", "EPSG:4326").text("projectionPolicy", "REPROJECT_TO_DECLARED");
            }
            xml.text("defaultInterpolationMethod", "nearest neighbor").start("dimensions");
            for (BandStyle style : result.styles()) {
                xml.start("coverageDimension");
                xml.text("name", style.band().key()).text("description", style.title());
                xml.start("nullValues").text("double", "NaN").end();
                xml.start("dimensionType").text("name", "REAL_32BITS").end();
                xml.end();
            }
            xml.end().end();
        });
    }
}
