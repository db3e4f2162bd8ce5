package org.geotrend.stack;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.geotrend.analysis.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Where the pixels of a raster are. x is east, whatever the CRS says of its axes.
 *
 * @param toWorld from pixel coordinates, in which (0, 0) is the outer corner of the first pixel; never to be changed
 */
public record Grid(int width, int height, AffineTransform toWorld, Crs crs) {

    /** How far, in pixels, the corners of two rasters on "the same" grid may be from it. */
    private static final double TOLERANCE = 0.02;

    public Rectangle bounds() {
        return new Rectangle(width, height);
    }

    /** The grid of some of these pixels. The window may reach beyond this grid. */
    public Grid window(Rectangle window) {
        AffineTransform moved = new AffineTransform(toWorld);
        moved.translate(window.x, window.y);
        return new Grid(window.width, window.height, moved, crs);
    }

    public AffineTransform toPixels() {
        try {
            return toWorld.createInverse();
        } catch (NoninvertibleTransformException e) {
            throw BadInputException.inSource("its georeferencing gives the pixels a size of 0.");
        }
    }

    public Rectangle2D envelope() {
        return toWorld.createTransformedShape(bounds()).getBounds2D();
    }

    /** The envelope as minx,miny,maxx,maxy, for messages. */
    public String describeEnvelope() {
        Rectangle2D box = envelope();
        return (float) box.getMinX() + "," + (float) box.getMinY() + "," + (float) box.getMaxX() + ","
                + (float) box.getMaxY();
    }

    /** The pixel of this grid at which another grid starts; null unless the pixels of the two line up. */
    public @Nullable Point offsetOf(Grid other) {
        AffineTransform between = toPixels();
        between.concatenate(other.toWorld);
        Point offset = new Point((int) Math.round(between.getTranslateX()), (int) Math.round(between.getTranslateY()));
        for (int corner = 0; corner < 4; corner++) {
            double x = corner % 2 == 0 ? 0 : other.width;
            double y = corner < 2 ? 0 : other.height;
            if (between.transform(new Point2D.Double(x, y), null).distance(x + offset.x, y + offset.y) > TOLERANCE) {
                return null;
            }
        }
        return offset;
    }

    /**
     * The pixels of this grid that a file covers. Refuses a file with another CRS, or whose pixels do not line up.
     *
     * @param name what a refusal calls the file
     * @param owner what a refusal calls the source of this grid
     */
    public Rectangle place(Grid file, String name, String owner) {
        String remedy = ". Put all files on one grid first, with gdalwarp.";
        if (!file.crs.isSame(crs)) {
            throw BadInputException.inSource(
                    name + " has another CRS (" + file.crs + ") than " + owner + " (" + crs + ")" + remedy);
        }
        Point offset = offsetOf(file);
        if (offset == null) {
            throw BadInputException.inSource(name + " (" + file.describePixels() + ") is not on the grid of " + owner
                    + " (" + describePixels() + ")" + remedy);
        }
        return new Rectangle(offset, file.bounds().getSize());
    }

    private String describePixels() {
        return "pixels of " + (float) toWorld.getScaleX() + " by " + (float) -toWorld.getScaleY() + " from "
                + toWorld.getTranslateX() + ", " + toWorld.getTranslateY();
    }
}
