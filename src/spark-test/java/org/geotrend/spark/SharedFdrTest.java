package org.geotrend.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;

class SharedFdrTest {
    @TempDir
    Path scratch;

    @Test
    void equalsTheDefinitionForAnyBlocksAndRanges() throws IOException {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            float[][] blocks = new float[1 + random.nextInt(6)][];
            int kinds = 1 + random.nextInt(7);
            Arrays.setAll(blocks, block -> pValues(random, kinds));
            assertThat(shared(blocks, 1 + random.nextInt(30), random))
                    .as("seed " + seed)
                    .matches(found -> Arrays.deepEquals(found, byDefinition(blocks)));
        }
    }

    private static float[] pValues(Random random, int kinds) {
        float[] p = new float[1 + random.nextInt(60)];
        for (int i = 0; i < p.length; i++) {
            p[i] = switch (random.nextInt(kinds)) {
                case 0 -> Float.NaN;
                case 1 -> random.nextFloat();
                case 2 -> (float) Math.pow(random.nextDouble(), 30);
                case 3 -> random.nextInt(5) / 40f;
                case 4 -> 1f;
                case 5 -> Math.nextDown(0.5f);
                default -> Float.MIN_VALUE;
            };
        }
        return p;
    }

    /** The three steps, with maps for the shuffles. */
    private float[][] shared(float[][] blocks, int wanted, Random random) throws IOException {
        long[] bins = new long[PValueRanges.BINS];
        Arrays.stream(blocks).forEach(p -> PValueRanges.count(p, p.length, bins));
        PValueRanges ranges = PValueRanges.of(bins, wanted);
        List<Tuple2<Integer, SharedFdr.Question>> questions = new ArrayList<>();
        for (int block = 0; block < blocks.length; block++) {
            questions.addAll(SharedFdr.ask(block, blocks[block].clone(), ranges));
        }
        List<Tuple2<Integer, SharedFdr.Answer>> answers = new ArrayList<>();
        for (Map.Entry<Integer, List<SharedFdr.Question>> range :
                group(questions, random).entrySet()) {
            answers.addAll(SharedFdr.answer(range.getKey(), range.getValue(), ranges, scratch));
        }
        Map<Integer, List<SharedFdr.Answer>> byBlock = group(answers, random);
        float[][] adjusted = new float[blocks.length][];
        for (int block = 0; block < blocks.length; block++) {
            adjusted[block] = new float[blocks[block].length];
            SharedFdr.adjustment(byBlock.get(block)).adjust(blocks[block], blocks[block].length, adjusted[block]);
        }
        return adjusted;
    }

    private static <T> Map<Integer, List<T>> group(List<Tuple2<Integer, T>> pairs, Random random) {
        Collections.shuffle(pairs, random);
        Map<Integer, List<T>> groups = new TreeMap<>();
        pairs.forEach(pair ->
                groups.computeIfAbsent(pair._1(), key -> new ArrayList<>()).add(pair._2()));
        return groups;
    }

    /** The least q·m / rank(q) over all q ≥ p. */
    private static float[][] byDefinition(float[][] blocks) {
        double[] all = Arrays.stream(blocks)
                .flatMapToDouble(p -> IntStream.range(0, p.length).mapToDouble(i -> p[i]))
                .filter(p -> !Double.isNaN(p))
                .sorted()
                .toArray();
        float[][] adjusted = new float[blocks.length][];
        for (int block = 0; block < blocks.length; block++) {
            adjusted[block] = new float[blocks[block].length];
            for (int i = 0; i < blocks[block].length; i++) {
                float p = blocks[block][i];
                adjusted[block][i] = (float) IntStream.range(0, all.length)
                        .filter(rank -> all[rank] >= p)
                        .mapToDouble(rank -> all[rank] * all.length / (rank + 1))
                        .min()
                        .orElse(Double.NaN);
            }
        }
        return adjusted;
    }
}
