package org.geotrend.spark;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Json;
import org.geotrend.operator.Findings;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.GeoTiffWriter;
import org.geotrend.output.RasterLabels;
import org.geotrend.output.TileSource;
import org.geotrend.output.TrendJob;
import org.geotrend.stack.Grid;

/**
 * The three files of one block. The result holds the bands that were asked for. The draft holds the operator's bands,
 * from which the summary and p_fdr can be made again without the input. The findings are the counts behind the
 * warnings. Where the draft has exactly the bands of the result, one file serves as both.
 */
final class BlockFiles {
    /** The folder of the findings, and of drafts that are not results. */
    static final String KEPT = ResultFolder.WORK + "/blocks";

    private final TrendPlan plan;
    private final ResultFolder folder;
    private final Rectangle bounds;
    private final String result;
    private final String draft;
    private final String findings;

    BlockFiles(SparkJob job, int block) throws IOException {
        plan = job.plan();
        folder = job.folder();
        bounds = job.blocks().bounds(block);
        String name = job.blocks().name(block);
        result = resultName(job.blocks(), block);
        // Drafts do not end in .tif, so that nothing that searches the folder takes them for results.
        draft = !plan.needsFdr() && plan.tileBands().equals(plan.analysis().bands())
                ? result
                : KEPT + "/" + name + ".draft";
        findings = KEPT + "/" + name + ".json";
    }

    static String resultName(Blocks blocks, int block) {
        return blocks.name(block) + ".tif";
    }

    /** The block's pixels, on the result's grid. */
    Rectangle bounds() {
        return new Rectangle(bounds);
    }

    boolean hasDraft() throws IOException {
        return folder.has(draft) && folder.has(findings);
    }

    boolean hasResult() throws IOException {
        return folder.has(result);
    }

    /** Writes the findings and the draft. Windows of the bands count from the block's corner. */
    void writeDraft(TileSource bands, Findings found) throws IOException {
        if (!folder.has(findings)) {
            folder.put(findings, out -> out.write(Json.write(found.toNumbers()) + "\n"));
        }
        List<String> names = plan.tileBands().stream().map(Band::key).toList();
        List<String> units = plan.tileBands().stream().map(plan::unitOf).toList();
        write(draft, draft.equals(result) ? TrendJob.labels(plan) : new RasterLabels(names, units, Map.of()), bands);
    }

    void writeResult(TileSource bands) throws IOException {
        write(result, TrendJob.labels(plan), bands);
    }

    /** A TIFF's header is written last, and Hadoop's streams cannot go back: so it is made on the local disk. */
    private void write(String name, RasterLabels labels, TileSource bands) throws IOException {
        Path local = Files.createTempFile(SparkJob.scratch(), "block", ".tif");
        try {
            new GeoTiffWriter(grid(), labels).write(local, bands, SparkJob.workers(), 0);
            folder.put(name, local);
        } finally {
            Files.deleteIfExists(local);
        }
    }

    Draft openDraft() throws IOException {
        return new Draft(folder, draft, grid(), plan.tileBands().size());
    }

    Findings readFindings() throws IOException {
        String text = folder.read(findings);
        try {
            List<?> numbers = Json.parse(text) instanceof List<?> list ? list : List.of();
            return Findings.of(numbers.stream().map(Double.class::cast).toList());
        } catch (IOException | ClassCastException | IndexOutOfBoundsException e) {
            throw new BadInputException("output", findings + " is damaged; delete it, and run again.");
        }
    }

    private Grid grid() {
        return plan.grid().window(bounds);
    }
}
