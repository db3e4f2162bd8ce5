package org.geotrend.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.geotrend.output.Finishing;
import org.geotrend.stats.FalseDiscoveryRate;
import scala.Tuple2;

/**
 * The exact Benjamini-Hochberg adjustment over all blocks, made so that no process has to hold all p-values. It has
 * three steps, with a shuffle between them.
 *
 * <p>First, each block sends its distinct p-values to the tasks of their {@link PValueRanges ranges}. Second, each
 * range adjusts its own p-values, for which it needs to know only how many lie below and above it. Third, since an
 * adjusted p is a minimum over all larger p, each block lowers the values that it got back to the least adjusted value
 * of the ranges above.
 */
final class SharedFdr {
    private SharedFdr() {}

    /** A block's distinct p-values in one range, rising, and how often each occurs. */
    record Question(int block, float[] p, int[] counts) implements Serializable {}

    /** Those p-values adjusted within their range, and the least adjusted value of that range in any block. */
    record Answer(int range, float[] p, float[] adjusted, float least) implements Serializable {}

    /** One question for every range, by range. Sorts the p-values in place. */
    static List<Tuple2<Integer, Question>> ask(int block, float[] p, PValueRanges ranges) {
        Arrays.sort(p);
        List<Tuple2<Integer, Question>> questions = new ArrayList<>();
        int next = 0;
        for (int range = 0; range < ranges.size(); range++) {
            int first = next;
            int distinct = 0;
            // NaN sorts last, and is below no end.
            for (float end = ranges.end(range); next < p.length && p[next] < end; next++) {
                distinct += next == first || p[next] != p[next - 1] ? 1 : 0;
            }
            Question question = new Question(block, new float[distinct], new int[distinct]);
            for (int i = first, slot = -1; i < next; i++) {
                slot += i == first || p[i] != p[i - 1] ? 1 : 0;
                question.p[slot] = p[i];
                question.counts[slot]++;
            }
            questions.add(new Tuple2<>(range, question));
        }
        return questions;
    }

    /** Answers all the questions of one range, by block. */
    static List<Tuple2<Integer, Answer>> answer(
            int range, Iterable<Question> questions, PValueRanges ranges, Path scratch) throws IOException {
        try (FalseDiscoveryRate fdr = new FalseDiscoveryRate(scratch)) {
            // These stand for the other ranges. They give the right ranks and total, and lower no value in this one.
            fdr.add(0f, ranges.below(range));
            fdr.add(1f, ranges.above(range));
            float[] least = {1f};
            boolean any = false;
            for (Question question : questions) {
                for (int i = 0; i < question.p.length; i++) {
                    fdr.add(question.p[i], question.counts[i]);
                    least[0] = Math.min(least[0], question.p[i]);
                    any = true;
                }
            }
            fdr.finish();
            fdr.adjust(least, any ? 1 : 0, least);
            List<Tuple2<Integer, Answer>> answers = new ArrayList<>();
            for (Question question : questions) {
                float[] adjusted = new float[question.p.length];
                if (adjusted.length > 0) {
                    fdr.adjust(question.p, adjusted.length, adjusted);
                }
                answers.add(new Tuple2<>(question.block, new Answer(range, question.p, adjusted, least[0])));
            }
            return answers;
        }
    }

    /** The adjustment of one block's p-values, from all the answers that it got. */
    static Finishing.Adjustment adjustment(Iterable<Answer> answers) {
        List<Answer> falling = new ArrayList<>();
        answers.forEach(falling::add);
        falling.sort(Comparator.comparingInt(Answer::range).reversed());
        int at = falling.stream().mapToInt(answer -> answer.p.length).sum();
        float[] known = new float[at];
        float[] values = new float[at];
        float least = 1f;
        for (Answer answer : falling) {
            for (int i = answer.p.length - 1; i >= 0; i--) {
                known[--at] = answer.p[i];
                values[at] = Math.min(least, answer.adjusted[i]);
            }
            least = Math.min(least, answer.least);
        }
        return (p, count, adjusted) -> {
            for (int i = 0; i < count; i++) {
                adjusted[i] = Float.isNaN(p[i]) ? p[i] : values[Arrays.binarySearch(known, p[i])];
            }
        };
    }
}
