package org.geotrend.stack.internal.cache;

import java.awt.Rectangle;

/**
 * Pixels that can only be decoded together, such as a compressed tile or strip. Two equal chunks hold the same pixels.
 *
 * @param source what it is a part of, such as one plane of a TIFF image
 * @param index which part of that it is
 * @param bounds those of its pixels that the scan needs, in any coordinates that the reader likes; never to be changed
 * @param images how many images of those bounds it holds: one, or one for each time in a NetCDF chunk
 * @param pixelBytes the size of one decoded pixel of one image
 */
public record Chunk(Object source, int index, Rectangle bounds, int images, int pixelBytes) {
    int rowBytes() {
        return bounds.width * pixelBytes;
    }

    long bytes() {
        return (long) images * bounds.height * rowBytes();
    }

    /** Where a pixel is among the decoded bytes, which run row by row and then image by image. */
    long offset(int image, int x, int y) {
        return ((long) image * bounds.height + y - bounds.y) * rowBytes() + (long) (x - bounds.x) * pixelBytes;
    }

    // Written out because the generated methods of a record are slow until they are compiled, and each read calls them.
    @Override
    public boolean equals(Object other) {
        return other instanceof Chunk chunk
                && source.equals(chunk.source)
                && index == chunk.index
                && bounds.equals(chunk.bounds)
                && images == chunk.images
                && pixelBytes == chunk.pixelBytes;
    }

    @Override
    public int hashCode() {
        return ((source.hashCode() * 31 + index) * 31 + bounds.x) * 31 + bounds.y;
    }
}
