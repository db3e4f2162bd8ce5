package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Looks into a folder of blocks, with a TIFF reader that is not the project's. */
final class Folders {
    private Folders() {}

    static List<Path> files(Path folder, String ending) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** For each block, text that changes when it is written again. */
    static Map<Path, String> identities(Path folder) throws IOException {
        Map<Path, String> identities = new TreeMap<>();
        for (Path block : files(folder, ".tif")) {
            BasicFileAttributes file = Files.readAttributes(block, BasicFileAttributes.class);
            identities.put(block, file.fileKey() + " " + file.lastModifiedTime());
        }
        return identities;
    }

    /** The folder has the blocks of this raster and no others, bit for bit, and this summary. */
    static void assertHolds(Path folder, int side, Path whole, String summary) throws IOException {
        Raster expected = read(whole);
        int blocks = 0;
        for (int y = 0; y < expected.getHeight(); y += side) {
            for (int x = 0; x < expected.getWidth(); x += side, blocks++) {
                String name = String.format(Locale.ROOT, "block_r%04d_c%04d.tif", y / side, x / side);
                Raster block = read(folder.resolve(name));
                int width = Math.min(side, expected.getWidth() - x);
                int height = Math.min(side, expected.getHeight() - y);
                assertThat(List.of(block.getWidth(), block.getHeight(), block.getNumBands()))
                        .as(name)
                        .isEqualTo(List.of(width, height, expected.getNumBands()));
                assertThat(Arrays.mismatch(
                                block.getPixels(0, 0, width, height, (float[]) null),
                                expected.getPixels(x, y, width, height, (float[]) null)))
                        .as("the first sample of " + name + " that differs")
                        .isEqualTo(-1);
            }
        }
        assertThat(files(folder, ".tif")).hasSize(blocks);
        assertThat(folder.resolve("summary.json")).content().isEqualToNormalizingNewlines(summary);
        assertThat(folder.resolve("_work/parts")).doesNotExist();
    }

    private static Raster read(Path file) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            reader.setInput(in);
            return reader.read(0).getRaster();
        } finally {
            reader.dispose();
        }
    }
}
