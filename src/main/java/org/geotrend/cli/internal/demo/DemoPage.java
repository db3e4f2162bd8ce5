package org.geotrend.cli.internal.demo;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.geotrend.analysis.Band;
import org.geotrend.output.BandStyle;
import org.geotrend.output.MapStyle;
import org.geotrend.output.TrendResult;
import org.geotrend.output.Xml;

/** The demo's page: the planted trend beside the maps of the GeoTIFF that was computed, and how well they agree. */
public final class DemoPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>GeoTrend demo, on synthetic data</title>
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 1400px; margin: 2rem auto; padding: 0 1rem }
            main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 620px), 1fr)); gap: 1.5rem }
            section div { display: flex; flex-wrap: wrap; gap: 1rem; align-items: start }
            h2 { font-size: 1rem; margin: 0 0 .4rem }
            img { width: 440px; max-width: 100%; border: 1px solid #bbb; image-rendering: pixelated }
            ul { list-style: none; margin: 0; padding: 0; font-size: .85rem }
            li span { display: inline-block; width: 1.4em; height: 1em; margin-right: .5em; border: 1px solid #bbb; vertical-align: -.15em }
            </style>
            <h1>GeoTrend demo, on synthetic data</h1>
            <p>A generated vegetation index: one patch greens, one browns, and the rest is noise. The lake has no data.
            Each pixel was tested with Mann-Kendall, and its rate of change is Sen's slope.</p>
            """;

    private final Path folder;
    private final TrendResult result;
    private final Raster raster;
    private final float[] planted = new float[Sample.WIDTH * Sample.HEIGHT];

    public DemoPage(Path folder, Path geoTiff, TrendResult result) throws IOException {
        this.folder = folder;
        this.result = result;
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (ImageInputStream in = new FileImageInputStream(geoTiff.toFile())) {
            reader.setInput(in);
            raster = reader.read(0).getRaster();
        } finally {
            reader.dispose();
        }
        for (int p = 0; p < planted.length; p++) {
            planted[p] = (float) Sample.plantedSlope(p % Sample.WIDTH, p / Sample.WIDTH);
        }
    }

    public Path write() throws IOException {
        StringBuilder html = new StringBuilder(HEAD);
        html.append("<p>").append(String.join("<br>\n", agreement())).append("</p>\n<main>\n");
        MapStyle truth = new MapStyle("The slope that was planted", List.of(style(Band.SEN_SLOPE)));
        html.append(map("planted", truth, channel -> planted));
        html.append(map("trend", result.mainStyle(), this::channel));
        for (Band band : List.of(Band.SEN_SLOPE, Band.CLASS, Band.P, Band.N)) {
            html.append(map(band.key(), MapStyle.of(style(band)), this::channel));
        }
        return Files.writeString(folder.resolve("index.html"), html.append("</main>\n</html>\n"));
    }

    /** How the result compares with what was planted, in sentences. */
    public List<String> agreement() {
        float[] slope = channel(style(Band.SEN_SLOPE).channel());
        float[] significant = channel(style(Band.SIGNIFICANT).channel());
        double truth = 0;
        double found = 0;
        int strong = 0;
        int detected = 0;
        int flat = 0;
        int alarms = 0;
        for (int p = 0; p < planted.length; p++) {
            if (planted[p] > 0.004) {
                strong++;
                truth += planted[p];
                found += slope[p];
                detected += significant[p] > 0 ? 1 : 0;
            } else if (planted[p] == 0) {
                flat++;
                alarms += significant[p] == 0 ? 0 : 1;
            }
        }
        return List.of(
                String.format(
                        Locale.ROOT,
                        "Core of the greening patch: mean slope %.5f a year planted, %.5f found; %.1f%% significant.",
                        truth / strong,
                        found / strong,
                        100.0 * detected / strong),
                String.format(
                        Locale.ROOT,
                        "Where nothing was planted: %.1f%% significant, at a level of 5%%.",
                        100.0 * alarms / flat));
    }

    private String map(String name, MapStyle style, IntFunction<float[]> channels) throws IOException {
        MapPicture.write(folder.resolve(name + ".png"), Sample.WIDTH, style, channels);
        String title = Xml.escape(style.title());
        StringBuilder html = new StringBuilder("<section><h2>" + title + "</h2><div>");
        html.append("<img src=\"" + name + ".png\" alt=\"Map: " + title + "\"><ul>\n");
        for (BandStyle layer : style.layers()) {
            for (BandStyle.Entry entry : layer.entries()) {
                html.append("<li><span style=\"background:" + entry.hex() + "\"></span>" + Xml.escape(entry.label())
                        + "\n");
            }
        }
        return html.append("</ul></div></section>\n").toString();
    }

    private BandStyle style(Band band) {
        return result.styles().stream()
                .filter(style -> style.band() == band)
                .findFirst()
                .orElseThrow();
    }

    private float[] channel(int number) {
        return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), number - 1, (float[]) null);
    }
}
