package org.geotrend.output;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Json;
import org.geotrend.operator.Findings;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendOpImage;
import org.geotrend.operator.TrendPlan;
import org.geotrend.operator.Workers;
import org.geotrend.stats.FalseDiscoveryRate;

/**
 * Runs a plan and writes its result as a GeoTIFF, in two passes. The first computes the operator's tiles into a
 * temporary file. The second starts when every p is known: it adjusts p, counts the classes, and compresses the tiles.
 */
public final class TrendJob {
    /** The version of the metadata items in a result's GeoTIFF. */
    private static final int FORMAT = 1;

    private static final double FIRST_PASS = 0.85;

    private TrendJob() {}

    /**
     * Writes the result to a file, replacing any. After a failure the file is gone, and no work goes on.
     *
     * @throws java.util.concurrent.CancellationException where the monitor cancelled the job
     * @throws org.geotrend.analysis.BadInputException where a file of the source proves damaged
     */
    public static TrendResult run(TrendPlan plan, Path target, Resources resources) throws IOException {
        try {
            return write(plan, target, new Workers(resources));
        } catch (IOException | RuntimeException | Error e) {
            Files.deleteIfExists(target);
            throw e;
        }
    }

    private static TrendResult write(TrendPlan plan, Path target, Workers workers) throws IOException {
        Path scratch = workers.resources().scratch();
        Rectangle window = plan.window();
        Census census = new Census(plan);
        try (Spool spool = new Spool(scratch, window.width, plan.tileBands().size());
                FalseDiscoveryRate fdr = new FalseDiscoveryRate(scratch)) {
            Findings findings;
            try (TrendOpImage image = TrendOpImage.of(plan, window, workers)) {
                findings = image.examineEachTile(0, FIRST_PASS, (bounds, bands) -> {
                    int pixels = bounds.width * bounds.height;
                    spool.write(
                            new Rectangle(bounds.x - window.x, bounds.y - window.y, bounds.width, bounds.height),
                            bands);
                    census.add(bands, pixels);
                    if (plan.needsFdr()) {
                        fdr.add(bands[plan.tileBands().indexOf(Band.P)], pixels);
                    }
                });
            }
            if (plan.needsFdr()) {
                workers.forEach(1, FIRST_PASS, FIRST_PASS, index -> fdr.finish());
            }
            Tally tally = new Tally(plan, census);
            Finishing finishing = new Finishing(plan, fdr::adjust, tally);
            AtomicReference<TrendResult> result = new AtomicReference<>();
            new GeoTiffWriter(plan.grid(), labels(plan))
                    .write(target, tile -> finishing.finish(tile, spool.read(tile)), workers, FIRST_PASS, () -> {
                        TrendResult whole = TrendResult.of(plan, findings, census, tally);
                        result.set(whole);
                        return Map.of("GEOTREND_REPORT", report(whole));
                    });
            return Objects.requireNonNull(result.get());
        }
    }

    /** What a client that gets nothing but the file needs in order to warn its user and to draw the maps. */
    private static String report(TrendResult result) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", result.summary());
        json.put("warnings", result.warnings());
        json.put(
                "legends",
                Stream.concat(
                                Stream.of(result.mainStyle()),
                                result.styles().stream().map(MapStyle::of))
                        .map(Legend::toJson)
                        .toList());
        return Json.write(json).replaceAll("\\R\\s*", " ");
    }

    /** The band names, units and parameters that a result's GeoTIFF carries. */
    public static RasterLabels labels(TrendPlan plan) {
        List<Band> bands = plan.analysis().bands();
        Map<String, String> items = new LinkedHashMap<>();
        items.put("GEOTREND_FORMAT", String.valueOf(FORMAT));
        items.put(
                "GEOTREND_PARAMETERS", Json.write(plan.analysis().parameters()).replaceAll("\\R\\s*", " "));
        return new RasterLabels(
                bands.stream().map(Band::key).toList(),
                bands.stream().map(plan::unitOf).toList(),
                items);
    }
}
