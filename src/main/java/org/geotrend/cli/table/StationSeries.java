package org.geotrend.cli.table;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Timeline;
import org.geotrend.operator.PointTrend;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.PointReport;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.memory.SeriesSize;
import org.geotrend.stack.internal.table.StationTable;
import org.jspecify.annotations.Nullable;

/** The trend of one station's table of times and values. */
public final class StationSeries {
    private static final Path NO_SCRATCH = Path.of("");

    private final Analysis analysis;
    private final StationTable table;

    /**
     * Finds the table in a file's bytes.
     *
     * @param timeColumn a heading or a number from 1; null to find it
     * @param decimal the decimal mark; null to find it
     */
    public StationSeries(
            byte[] bytes, String name, Analysis analysis, @Nullable String timeColumn, @Nullable Character decimal) {
        this.analysis = analysis;
        table = new StationTable(bytes, name, analysis, timeColumn, decimal);
    }

    /** The JSON of {@code trend:Point}. */
    public Map<String, Object> report() throws IOException {
        StationTable.Series series = table.read();
        double[] numericTimes = series.numericTimes();
        if (numericTimes != null) {
            return reportOnNumericTimes(series.stack(), numericTimes);
        }
        TrendPlan plan = plan(series.stack());
        SeriesSize.checkPoint(plan.timeline());
        return PointReport.at(plan, 0.5, 0.5, null, NO_SCRATCH);
    }

    /** Repeated times are refused with the advice to composite them, which is bad advice for several stations. */
    private TrendPlan plan(Stack stack) {
        try {
            return TrendPlan.of(stack, analysis);
        } catch (BadInputException e) {
            if (e.input().equals(Input.AGGREGATE.key()) && stack.warnings().contains(StationTable.SEVERAL_STATIONS)) {
                throw new BadInputException(e.input(), e.problem() + " " + StationTable.SEVERAL_STATIONS);
            }
            throw e;
        }
    }

    /** The plan only masks and scales the values. They are then tested against the numbers, not the stack's times. */
    private Map<String, Object> reportOnNumericTimes(Stack stack, double[] times) throws IOException {
        Timeline timeline = Timeline.ofNumbers(times, analysis);
        SeriesSize.checkPoint(timeline);
        TrendPlan plan = TrendPlan.of(stack, analysis.with(Input.TEST, ""));
        double[] values = PointTrend.at(plan, new Rectangle(1, 1), NO_SCRATCH).values();
        PointTrend trend = PointTrend.of(timeline, analysis, values);
        List<String> all = new ArrayList<>(plan.warnings());
        all.removeAll(plan.analysis().warnings());
        all.addAll(trend.warnings());
        Map<String, Object> report =
                PointReport.of(new PointTrend(timeline, analysis, values, trend.statistics(), all));
        report.put("slopeUnit", "per unit of time");
        Map<String, Object> source = new LinkedHashMap<>();
        source.put("variable", plan.variable().name());
        source.putAll(plan.stack().facts());
        report.put("source", source);
        return report;
    }
}
