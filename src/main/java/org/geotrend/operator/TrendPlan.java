package org.geotrend.operator;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Area;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Preparation;
import org.geotrend.analysis.Timeline;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * An analysis fitted to a stack. Making the plan runs every check and settles the size of the job, but reads no pixel.
 */
public final class TrendPlan {
    private static final Set<Band> OF_THE_TEST = Set.of(Band.Z, Band.P, Band.P_FDR, Band.SIGNIFICANT, Band.CLASS);

    private final Stack stack;
    private final Analysis analysis;
    private final Timeline timeline;
    private final Selection selection;
    private final @Nullable Outline outline;
    private final Rectangle window;
    private final List<Band> tileBands;

    private TrendPlan(Stack stack, Analysis analysis) {
        this.stack = stack;
        this.analysis = analysis;
        selection = Selection.of(stack.variables(), analysis.preparation());
        timeline = Timeline.of(stack.slices(), analysis);
        Area area = analysis.area();
        outline = area == null ? null : AreaPlacement.place(area, stack.grid());
        window = outline == null ? stack.grid().bounds() : outline.bounds();
        Set<Band> bands = new LinkedHashSet<>(analysis.bands());
        bands.add(Band.N);
        if (bands.stream().anyMatch(OF_THE_TEST::contains)) {
            bands.addAll(List.of(Band.P, Band.SIGNIFICANT, Band.CLASS));
        }
        bands.remove(Band.P_FDR);
        tileBands = List.copyOf(bands);
    }

    /**
     * Checks a request against a stack.
     *
     * @throws org.geotrend.analysis.BadInputException where they do not fit
     */
    public static TrendPlan of(Stack stack, Analysis analysis) {
        return new TrendPlan(stack, analysis);
    }

    public Stack stack() {
        return stack;
    }

    public Analysis analysis() {
        return analysis;
    }

    public Timeline timeline() {
        return timeline;
    }

    Selection selection() {
        return selection;
    }

    /** The pixels of the area, on the stack's grid; null without an area. */
    @Nullable
    PixelMask mask() {
        return outline == null ? null : PixelMask.of(outline);
    }

    /** Starts reading the slices and variables that the analysis needs, in a region of the stack. */
    Stack.Scan scan(Rectangle region, Path scratch) throws IOException {
        return stack.scan(timeline.slices(), selection.variables(), region, scratch);
    }

    /** The pixels of the result, on the stack's grid. */
    public Rectangle window() {
        return new Rectangle(window);
    }

    /** The grid of the result. */
    public Grid grid() {
        return stack.grid().window(window);
    }

    public long pixels() {
        return (long) window.width * window.height;
    }

    /**
     * The bands that a job has the operator compute: those asked for, and those that the summary needs. {@code p_fdr}
     * needs the whole result and is never among them, so {@code significant} and {@code class} are at this stage judged
     * by the plain p.
     */
    public List<Band> tileBands() {
        return tileBands;
    }

    /** Whether the p-values of the whole result must be adjusted. */
    public boolean needsFdr() {
        return analysis.bands().contains(Band.P_FDR) || (analysis.verdict().fdr() && tileBands.contains(Band.P));
    }

    /** The variable that is analysed, with the scale and offset that are applied to it. */
    public Stack.Variable variable() {
        Preparation preparation = analysis.preparation();
        Stack.Variable first = stack.variables().get(selection.variables()[0]);
        if (preparation.isDifference()) {
            return new Stack.Variable("normalised difference", "", 1, 0);
        }
        double scale = preparation.scale() == null ? first.scale() : preparation.scale();
        double offset = preparation.offset() == null ? first.offset() : preparation.offset();
        // The file's unit holds only with the file's own scale.
        return new Stack.Variable(first.name(), scale == first.scale() ? first.unit() : "", scale, offset);
    }

    /** The unit of a band, such as "K per year"; empty where it has none or it is unknown. */
    public String unitOf(Band band) {
        return switch (band.kind()) {
            case SLOPE, SLOPE_ERROR -> (variable().unit() + " per " + Input.spell(analysis.unit())).strip();
            case LEVEL -> variable().unit();
            default -> "";
        };
    }

    /** The warnings that are known before any pixel is read. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(stack.warnings());
        warnings.addAll(analysis.warnings());
        warnings.addAll(timeline.warnings());
        if (stack.variables().size() > 1
                && !analysis.has(Input.BAND)
                && !analysis.preparation().isDifference()) {
            warnings.add("Band 1 was analysed; each time has " + Selection.list(stack.variables())
                    + ". Choose one with band.");
        }
        return warnings;
    }
}
