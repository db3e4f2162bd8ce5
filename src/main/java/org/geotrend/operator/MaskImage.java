package org.geotrend.operator;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import javax.media.jai.ImageLayout;
import javax.media.jai.ROI;
import javax.media.jai.SourcelessOpImage;

/** An outline as the one-bit image of a ROI. Tiles are drawn when asked for, so no mask of the whole area exists. */
final class MaskImage extends SourcelessOpImage {
    private final Outline outline;

    private MaskImage(Outline outline, Rectangle bounds, Rectangle tile) {
        super(
                new ImageLayout(tile.x, tile.y, tile.width, tile.height, null, null),
                null,
                new MultiPixelPackedSampleModel(DataBuffer.TYPE_BYTE, tile.width, tile.height, 1),
                bounds.x,
                bounds.y,
                bounds.width,
                bounds.height);
        this.outline = outline;
        setTileCache(null);
    }

    /** Takes the first tile of the operator's image, whose tiles this shares. */
    static ROI roi(Outline outline, Rectangle tile) {
        return new ROI(new MaskImage(outline, outline.bounds(), tile));
    }

    @Override
    public Raster getTile(int tileX, int tileY) {
        return computeTile(tileX, tileY);
    }

    @Override
    public Raster computeTile(int tileX, int tileY) {
        WritableRaster tile =
                Raster.createWritableRaster(getSampleModel(), new Point(tileXToX(tileX), tileYToY(tileY)));
        int[] ones = new int[getTileWidth()];
        Arrays.fill(ones, 1);
        outline.scan(getTileRect(tileX, tileY), (y, from, to) -> tile.setSamples(from, y, to - from, 1, 0, ones));
        return tile;
    }
}
