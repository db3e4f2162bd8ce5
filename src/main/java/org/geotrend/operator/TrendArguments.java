package org.geotrend.operator;

import it.geosolutions.jaiext.range.Range;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.ParameterBlock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.media.jai.ROI;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** The sources and parameters of the JAI operation, checked against each other and made into a plan. */
record TrendArguments(TrendPlan plan, @Nullable ROI roi, float destinationNoData) {

    /** Reads the parameters in the order in which {@link TrendDescriptor} declares them. */
    static TrendArguments of(ParameterBlock block) {
        Analysis analysis = block.getObjectParameter(0) instanceof Analysis given ? given : Analysis.of(Map.of());
        Instant[] times = (Instant[]) block.getObjectParameter(1);
        ROI roi = (ROI) block.getObjectParameter(2);
        Range nodata = (Range) block.getObjectParameter(3);
        double destinationNoData = block.getObjectParameter(4) instanceof Double given ? given : Double.NaN;
        Stack stack = (Stack) block.getObjectParameter(5);
        if (analysis.verdict().fdr() || analysis.bands().contains(Band.P_FDR)) {
            throw new BadInputException(
                    analysis.verdict().fdr() ? Input.FDR : Input.BANDS,
                    "the false discovery rate needs the whole raster, which a tile does not see. Leave out fdr and p_fdr,"
                            + " or write the result to a file.");
        }
        if (Float.isInfinite((float) destinationNoData) && Double.isFinite(destinationNoData)) {
            throw new BadInputException("destinationNoData", destinationNoData + " does not fit in a Float32.");
        }
        if (stack != null && (block.getNumSources() > 0 || times != null || nodata != null)) {
            throw new BadInputException(
                    "stack", "it has its own pixels, times and nodata; give no sources, times or nodata with it.");
        }
        Stack series = stack == null ? stackOf(block, analysis, times, nodata) : stack;
        return new TrendArguments(TrendPlan.of(series, analysis), roi, (float) destinationNoData);
    }

    private static Stack stackOf(
            ParameterBlock block, Analysis analysis, Instant @Nullable [] given, @Nullable Range nodata) {
        List<RenderedImage> images = new ArrayList<>();
        for (int i = 0; i < block.getNumSources(); i++) {
            if (!(block.getSource(i) instanceof RenderedImage image)) {
                throw new BadInputException("sources", "source " + i + " is not a RenderedImage.");
            }
            images.add(image);
        }
        if (images.isEmpty()) {
            throw new BadInputException("sources", "there are none; add source images, or give a stack.");
        }
        if (analysis.area() != null) {
            throw new BadInputException(Input.AREA, "source images have no place on the Earth; give a roi instead.");
        }
        List<Instant> times = given == null ? analysis.times() : Arrays.asList(given);
        if (times == null || times.stream().anyMatch(Objects::isNull)) {
            throw new BadInputException(
                    Input.TIMES, "give the time of each source, or of each band of a single source.");
        }
        return new ImageStack(images, times, nodata);
    }
}
