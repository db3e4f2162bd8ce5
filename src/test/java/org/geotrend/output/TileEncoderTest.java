package org.geotrend.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A tile of any size must inflate to the values that were given, also from an encoder that is reused. */
class TileEncoderTest {
    private static final int SIDE = TileEncoder.SIDE;
    private static final TileEncoder REUSED = new TileEncoder();

    private static void check(float[] values, int width, int height) throws DataFormatException {
        Inflater zlib = new Inflater();
        zlib.setInput(REUSED.encode(values, width, height));
        ByteBuffer plain = ByteBuffer.allocate(SIDE * SIDE * Float.BYTES + 1).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(zlib.inflate(plain)).isEqualTo(plain.capacity() - 1);
        assertThat(zlib.finished()).isTrue();
        assertThat(zlib.getRemaining()).isZero();
        zlib.end();
        float[] back = new float[values.length];
        for (int row = 0; row < height; row++) {
            plain.rewind().asFloatBuffer().get(row * SIDE, back, row * width, width);
        }
        assertThat(Arrays.mismatch(back, values)).isEqualTo(-1);
    }

    private static float[] drawn(Random random, int count, int distinct, double repeat) {
        float[] pool = new float[distinct];
        for (int i = 0; i < distinct; i++) {
            pool[i] = i == 1 ? Float.NaN : Float.intBitsToFloat(random.nextInt() & ~(1 << 30));
        }
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = i > 0 && random.nextDouble() < repeat ? values[i - 1] : pool[random.nextInt(distinct)];
        }
        return values;
    }

    @Property(seed = "1", tries = 200)
    void anyTileComesBack(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = SIDE) int width,
            @ForAll @IntRange(min = 1, max = SIDE) int height,
            @ForAll boolean whole)
            throws DataFormatException {
        Random random = new Random(seed);
        int w = whole ? SIDE : width;
        int h = whole ? SIDE : height;
        check(drawn(random, w * h, 1 << random.nextInt(18), 1 - Math.pow(0.5, random.nextInt(9))), w, h);
    }
}
