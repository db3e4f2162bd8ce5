package org.geotrend.operator;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.ParameterBlock;
import java.awt.image.renderable.RenderedImageFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import javax.media.jai.ImageLayout;
import javax.media.jai.JAI;
import javax.media.jai.ROIShape;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** Renders the JAI operation: it lays out a {@link TrendOpImage} as the arguments and the rendering hints ask. */
final class TrendImageFactory implements RenderedImageFactory {
    /** The heap for computing one tile, where no hint sets the size of the tiles. */
    private static final long MEMORY = 64L << 20;

    @Override
    public RenderedImage create(ParameterBlock block, @Nullable RenderingHints hints) {
        TrendArguments arguments = TrendArguments.of(block);
        TrendPlan plan = arguments.plan();
        ImageLayout layout = hints != null && hints.get(JAI.KEY_IMAGE_LAYOUT) instanceof ImageLayout given
                ? given
                : new ImageLayout();
        // A stack starts at pixel 0, 0, while source images may start anywhere.
        Point origin = plan.stack() instanceof ImageStack images ? images.origin() : new Point();
        Rectangle bounds = crop(move(plan.window(), origin.x, origin.y), layout);
        Rectangle region = move(bounds, -origin.x, -origin.y);
        Rectangle tile = tile(move(BlockShape.first(plan, region, MEMORY), origin.x, origin.y), layout);
        Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
        ImageSetup setup = new ImageSetup(
                plan.analysis().bands(),
                bounds,
                tile,
                () -> moved(plan.scan(region, scratch), origin),
                mask(arguments),
                arguments.destinationNoData(),
                hints,
                () -> {});
        try {
            TrendOpImage image = new TrendOpImage(plan, setup, new Workers(Resources.direct(MEMORY, scratch)));
            image.setProperty(TrendDescriptor.WARNINGS, List.copyOf(plan.warnings()));
            if (setup.mask() == null && plan.stack() instanceof ImageStack images && images.hasRoi()) {
                // JAI would otherwise hand on the ROI of one source, which hides the results from the other times.
                image.setProperty(TrendDescriptor.ROI_PROPERTY, new ROIShape(bounds));
            }
            return image;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable PixelMask mask(TrendArguments arguments) {
        PixelMask area = arguments.plan().mask();
        if (arguments.roi() == null) {
            return area;
        }
        PixelMask roi = PixelMask.of(arguments.roi());
        return area == null ? roi : area.and(roi);
    }

    private static Rectangle crop(Rectangle whole, ImageLayout layout) {
        Rectangle bounds = whole.intersection(new Rectangle(
                layout.isValid(ImageLayout.MIN_X_MASK) ? layout.getMinX(null) : whole.x,
                layout.isValid(ImageLayout.MIN_Y_MASK) ? layout.getMinY(null) : whole.y,
                layout.isValid(ImageLayout.WIDTH_MASK) ? layout.getWidth(null) : whole.width,
                layout.isValid(ImageLayout.HEIGHT_MASK) ? layout.getHeight(null) : whole.height));
        if (bounds.isEmpty()) {
            throw new IllegalArgumentException("The bounds in the layout hint lie outside the series, " + whole);
        }
        return bounds;
    }

    private static Rectangle tile(Rectangle suited, ImageLayout layout) {
        return new Rectangle(
                layout.isValid(ImageLayout.TILE_GRID_X_OFFSET_MASK) ? layout.getTileGridXOffset(null) : suited.x,
                layout.isValid(ImageLayout.TILE_GRID_Y_OFFSET_MASK) ? layout.getTileGridYOffset(null) : suited.y,
                layout.isValid(ImageLayout.TILE_WIDTH_MASK) ? layout.getTileWidth(null) : suited.width,
                layout.isValid(ImageLayout.TILE_HEIGHT_MASK) ? layout.getTileHeight(null) : suited.height);
    }

    private static Rectangle move(Rectangle box, int dx, int dy) {
        return new Rectangle(box.x + dx, box.y + dy, box.width, box.height);
    }

    /** The same scan, in coordinates in which the stack starts at the origin given. */
    private static Stack.Scan moved(Stack.Scan scan, Point origin) {
        return new Stack.Scan() {
            @Override
            public void read(Rectangle window, Stack.Sink sink) throws IOException {
                scan.read(
                        move(window, -origin.x, -origin.y),
                        (position, piece, planes) -> sink.accept(position, move(piece, origin.x, origin.y), planes));
            }

            @Override
            public void close() throws IOException {
                scan.close();
            }
        };
    }
}
