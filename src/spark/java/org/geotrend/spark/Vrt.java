package org.geotrend.spark;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.Writer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.wkt.Formattable;
import org.geotrend.internal.text.XmlWriter;
import org.geotrend.output.RasterLabels;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;

/** Writes GDAL's virtual raster over the blocks. It states each block's size, so GDAL opens only those that it reads. */
final class Vrt {
    private Vrt() {}

    static void write(Writer out, Grid grid, Blocks blocks, RasterLabels labels) throws IOException {
        String code = epsgCode(grid.crs());
        AffineTransform t = grid.toWorld();
        String transform = t.getTranslateX() + ", " + t.getScaleX() + ", " + t.getShearX() + ", " + t.getTranslateY()
                + ", " + t.getShearY() + ", " + t.getScaleY();
        XmlWriter.write(out, xml -> {
            xml.start("VRTDataset", "rasterXSize", grid.width(), "rasterYSize", grid.height());
            xml.text("SRS", code == null ? wkt(grid.crs()) : code).text("GeoTransform", transform);
            xml.start("Metadata");
            labels.items().forEach((key, value) -> xml.text("MDI", value, "key", key));
            xml.end();
            for (int band = 1; band <= labels.names().size(); band++) {
                xml.start("VRTRasterBand", "dataType", "Float32", "band", band);
                xml.text("Description", labels.names().get(band - 1));
                xml.text("UnitType", labels.units().get(band - 1));
                xml.text("NoDataValue", "nan");
                for (int block = 0; block < blocks.count(); block++) {
                    writeSource(xml, BlockFiles.resultName(blocks, block), band, blocks.bounds(block));
                }
                xml.end();
            }
            xml.end();
        });
    }

    private static void writeSource(XmlWriter xml, String file, int band, Rectangle at) {
        xml.start("SimpleSource");
        xml.text("SourceFilename", file, "relativeToVRT", 1).text("SourceBand", band);
        xml.empty(
                "SourceProperties",
                "RasterXSize",
                at.width,
                "RasterYSize",
                at.height,
                "DataType",
                "Float32",
                "BlockXSize",
                256,
                "BlockYSize",
                256);
        xml.empty("SrcRect", "xOff", 0, "yOff", 0, "xSize", at.width, "ySize", at.height);
        xml.empty("DstRect", "xOff", at.x, "yOff", at.y, "xSize", at.width, "ySize", at.height);
        xml.end();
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
