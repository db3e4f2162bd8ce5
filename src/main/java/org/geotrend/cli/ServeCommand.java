package org.geotrend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.cli.internal.demo.Sample;
import org.geotrend.cli.internal.job.LocalJob;
import org.geotrend.cli.internal.server.Download;
import org.geotrend.cli.internal.server.Installation;
import org.geotrend.cli.internal.server.LinkedCopy;
import org.geotrend.cli.internal.server.LocalServer;
import org.geotrend.cli.internal.server.ServedSource;
import org.geotrend.cli.internal.server.ServerClient;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Run a GeoServer on loopback with the plugin, publish a trend, and print the addresses.",
        footer = {
            "",
            "The server has a temporary data directory: what you publish there goes when it stops.",
            "TREND_ADMIN_PASSWORD sets the password of admin; else one is made and printed."
        },
        mixinStandardHelpOptions = true,
        modelTransformer = AnalysisOptions.class)
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--geoserver",
            paramLabel = "DIR",
            description = "GeoServer's binary distribution, with the WPS extension. It is never changed."
                    + " Default: download one into a cache.")
    @Nullable
    Path geoserver;

    @Option(
            names = "--release",
            paramLabel = "X.Y.Z",
            description = "The release to download. Default: " + Download.RELEASE + ".")
    @Nullable
    String release;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080, or any free port where that is taken.")
    @Nullable
    Integer port;

    @Option(
            names = "--data",
            paramLabel = "INPUT",
            description = "What to serve as trend:sample: a folder of dated GeoTIFFs, a multi-band GeoTIFF, or a"
                    + " NetCDF file. Default: a synthetic sample.")
    @Nullable
    Path data;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        Map<String, String> inputs = AnalysisOptions.inputs(spec);
        Analysis analysis = Analysis.of(inputs);
        if (geoserver != null && release != null) {
            throw new BadInputException("release", "this chooses a download; leave it out, or --geoserver.");
        }
        String chosen = System.getenv().getOrDefault("TREND_ADMIN_PASSWORD", "");
        String password = LocalServer.password(chosen);
        // A port that is taken is refused before any download.
        LocalServer.port(port);
        LocalServer server = new LocalServer();
        Path source = layOut(server.dataDirectory().resolve("sources"), analysis, inputs);
        Installation installation = installation();
        try {
            err.println("Starting GeoServer " + installation.version() + "...");
            ServerClient client = server.start(installation, LocalServer.port(port), password);
            String title = data == null
                    ? "Synthetic NDVI with a planted trend"
                    : String.valueOf(data.toAbsolutePath().normalize().getFileName());
            client.addLayer(source, title);
            err.println("Publishing the trend of " + ServerClient.LAYER + " (" + title + ")...");
            report(client.publish(inputs), client, chosen.isEmpty(), server);
            server.await();
            throw new IOException("it has ended by itself.");
        } catch (IOException e) {
            if (server.wasStopped()) {
                return 0;
            }
            throw new IOException(
                    "GeoServer failed: " + e.getMessage() + "\nThe end of its log:\n" + server.endOfLog());
        }
    }

    private Installation installation() throws IOException {
        Path home = geoserver != null
                ? geoserver
                : Download.of(System.getenv(), spec.commandLine().getErr())
                        .home(release == null ? Download.RELEASE : release);
        Installation installation = Installation.find(home);
        LinkedCopy.jettyHome(installation);
        installation.requireSuitable();
        return installation;
    }

    /**
     * Checks the request against the data, and lays the data out for the server. It removes from {@code inputs} those
     * that the layer no longer needs, such as the time pattern.
     */
    private Path layOut(Path folder, Analysis analysis, Map<String, String> inputs) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Path input = data == null ? folder.resolve("synthetic-ndvi") : data;
        if (data == null) {
            Sample.write(input);
        }
        try (Stack stack = Sources.open(input, analysis)) {
            TrendPlan.of(stack, analysis);
            LocalJob.warn(stack.warnings(), err);
            inputs.remove(Input.TIMES.key());
            inputs.remove(Input.TIME_PATTERN.key());
            if (stack.variables().size() == 1) {
                inputs.remove(Input.BAND.key());
            }
            return new ServedSource(input, stack, analysis, err).layOut(folder);
        }
    }

    private void report(Map<?, ?> published, ServerClient client, boolean showPassword, LocalServer server) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (published.get("warnings") instanceof List<?> warnings) {
            LocalJob.warn(warnings, err);
        }
        out.println("Map:     " + published.get("map"));
        if (published.get("layers") instanceof List<?> layers) {
            List<String> names = layers.stream()
                    .map(layer -> String.valueOf(((Map<?, ?>) layer).get("name")))
                    .toList();
            out.println("Layers:  " + String.join(", ", names));
        }
        out.println("WMS:     " + client.url() + "/wms?service=WMS&request=GetCapabilities");
        out.println("WPS:     " + client.url() + "/wps?service=WPS&request=GetCapabilities");
        out.println("Admin:   " + client.url() + "/web/");
        out.println("Login:   admin, " + (showPassword ? client.password() : "with TREND_ADMIN_PASSWORD"));
        out.println("Log:     " + server.log());
        err.println("Press Ctrl-C to stop. That removes the server's data directory.");
    }
}
