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

/** A mask as the one-bit image of a ROI. Tiles are drawn when asked for, so no mask of the whole area is in memory. */
final class MaskImage extends SourcelessOpImage {
    private final PixelMask mask;

    private MaskImage(PixelMask mask, Rectangle bounds, Rectangle tile) {
        super(
                new ImageLayout(tile.x, tile.y, tile.width, tile.height, null, null),
                null,
                new MultiPixelPackedSampleModel(DataBuffer.TYPE_BYTE, tile.width, tile.height, 1),
                bounds.x,
                bounds.y,
                bounds.width,
                bounds.height);
        this.mask = mask;
        setTileCache(null);
    }

    /** A ROI with the bounds and the tile grid of the operator's image. */
    static ROI roi(PixelMask mask, Rectangle bounds, Rectangle tile) {
        return new ROI(new MaskImage(mask, bounds, tile));
    }

    @Override
    public Raster getTile(int tileX, int tileY) {
        return computeTile(tileX, tileY);
    }

    @Override
    public Raster computeTile(int tileX, int tileY) {
        WritableRaster tile =
                Raster.createWritableRaster(getSampleModel(), new Point(tileXToX(tileX), tileYToY(tileY)));
        Rectangle bounds = getTileRect(tileX, tileY);
        boolean[] inside = mask.inside(bounds);
        int[] bits = new int[inside.length];
        Arrays.setAll(bits, p -> inside[p] ? 1 : 0);
        tile.setSamples(bounds.x, bounds.y, bounds.width, bounds.height, 0, bits);
        return tile;
    }
}
