package org.geotrend.spark;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.wkt.Formattable;
import org.geotrend.output.RasterLabels;
import org.geotrend.output.Xml;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;

/** Writes GDAL's virtual raster over the blocks. It states each block's size, so GDAL opens only those that it reads. */
final class Vrt {
    private Vrt() {}

    static void write(Writer out, Grid grid, Blocks blocks, RasterLabels labels) throws IOException {
        out.write("<VRTDataset rasterXSize=\"" + grid.width() + "\" rasterYSize=\"" + grid.height() + "\">\n");
        String code = epsgCode(grid.crs());
        out.write("  <SRS>" + Xml.escape(code == null ? wkt(grid.crs()) : code) + "</SRS>\n");
        AffineTransform t = grid.toWorld();
        out.write("  <GeoTransform>" + t.getTranslateX() + ", " + t.getScaleX() + ", " + t.getShearX() + ", "
                + t.getTranslateY() + ", " + t.getShearY() + ", " + t.getScaleY() + "</GeoTransform>\n");
        out.write("  <Metadata>\n");
        for (Map.Entry<String, String> item : labels.items().entrySet()) {
            out.write("    <MDI key=\"" + Xml.escape(item.getKey()) + "\">" + Xml.escape(item.getValue()) + "</MDI>\n");
        }
        out.write("  </Metadata>\n");
        for (int band = 1; band <= labels.names().size(); band++) {
            out.write("  <VRTRasterBand dataType=\"Float32\" band=\"" + band + "\">\n");
            out.write("    <Description>" + Xml.escape(labels.names().get(band - 1)) + "</Description>\n");
            out.write("    <UnitType>" + Xml.escape(labels.units().get(band - 1)) + "</UnitType>\n");
            out.write("    <NoDataValue>nan</NoDataValue>\n");
            for (int block = 0; block < blocks.count(); block++) {
                out.write(source(BlockFiles.resultName(blocks, block), band, blocks.bounds(block)));
            }
            out.write("  </VRTRasterBand>\n");
        }
        out.write("</VRTDataset>\n");
    }

    private static String source(String file, int band, Rectangle at) {
        String size = " xSize=\"" + at.width + "\" ySize=\"" + at.height + "\"/>";
        return "    <SimpleSource><SourceFilename relativeToVRT=\"1\">" + file + "</SourceFilename><SourceBand>" + band
                + "</SourceBand><SourceProperties RasterXSize=\"" + at.width + "\" RasterYSize=\"" + at.height
                + "\" DataType=\"Float32\" BlockXSize=\"256\" BlockYSize=\"256\"/><SrcRect xOff=\"0\" yOff=\"0\"" + size
                + "<DstRect xOff=\"" + at.x + "\" yOff=\"" + at.y + "\"" + size + "</SimpleSource>\n";
    }

    /** Such as EPSG:4326; null where the CRS has no code. */
    static @Nullable String epsgCode(Crs crs) {
        return crs.toString().matches("EPSG:\\d+") ? crs.toString() : null;
    }

    private static String wkt(Crs crs) {
        CoordinateReferenceSystem system = crs.system();
        return system instanceof Formattable text ? text.toWKT(Formattable.SINGLE_LINE, false) : "";
    }
}
