package org.geotrend.cli.internal.server;

import java.io.IOException;
import java.io.OutputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.geotrend.analysis.BadInputException;
import org.jspecify.annotations.Nullable;

/** A GeoServer process on loopback. All that it writes is in one temporary folder, which goes when this JVM ends. */
public final class LocalServer {
    private static final String HOST = "127.0.0.1";
    private static final int USUAL_PORT = 8080;
    private static final int LOG_LINES = 30;
    private static final long START_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final Path folder = Files.createTempDirectory("geotrend-serve-");
    private @Nullable Process process;
    private volatile boolean ending;

    public LocalServer() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    }

    /** The port asked for, if it is free. Without one: 8080, or any free port where that is taken. */
    public static int port(@Nullable Integer wanted) throws IOException {
        if (wanted != null && (wanted < 0 || wanted > 0xFFFF)) {
            throw new BadInputException("port", wanted + " is not from 1 to 65535, or 0 for any free port.");
        }
        try (var probe = new ServerSocket(wanted == null ? USUAL_PORT : wanted, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (BindException e) {
            if (wanted == null) {
                return port(0);
            }
            throw new BadInputException("port", wanted + " is taken or not allowed; name another, or 0 for any.");
        }
    }

    public Path dataDirectory() {
        return folder.resolve("data");
    }

    public Path log() {
        return folder.resolve("geoserver.log");
    }

    /** The password that the user has chosen, or a random one if that is empty. */
    public static String password(String chosen) {
        if (chosen.contains(",") || !chosen.equals(chosen.strip())) {
            throw BadInputException.inSource(
                    "TREND_ADMIN_PASSWORD cannot hold a comma, nor begin or end with a space; choose another.");
        }
        byte[] random = new byte[10];
        new SecureRandom().nextBytes(random);
        return chosen.isEmpty() ? HexFormat.of().formatHex(random) : chosen;
    }

    /** Starts the server and waits until it answers. */
    public ServerClient start(Installation installation, int port, String password)
            throws IOException, InterruptedException {
        LinkedCopy.make(installation, folder.resolve("home"));
        var client = new ServerClient("http://" + HOST + ":" + port + "/geoserver", password);
        // A new data directory takes its users from this file, so the well-known default password never works.
        Path security = Files.createDirectories(dataDirectory().resolve("security"));
        Properties users = new Properties();
        users.setProperty("admin", password + ",ADMIN");
        try (OutputStream out = Files.newOutputStream(security.resolve("users.properties"))) {
            users.store(out, null);
        }
        Files.writeString(security.resolve("rest.properties"), "/**;GET,HEAD,POST,DELETE,PUT=ADMIN\n");

        Process started = launch(port);
        long began = System.nanoTime();
        while (!client.answers()) {
            if (started.waitFor(300, TimeUnit.MILLISECONDS) || System.nanoTime() - began > START_NANOS) {
                throw new IOException("it does not answer.");
            }
        }
        Files.deleteIfExists(security.resolve("users.properties.old"));
        return client;
    }

    private synchronized Process launch(int port) throws IOException {
        if (ending) {
            throw new IOException("it was stopped.");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(
                List.of(System.getenv().getOrDefault("GEOSERVER_OPTS", "").split("\\s+")));
        command.removeIf(String::isEmpty);
        // As system properties, these take precedence over the places that the installation's web.xml names.
        Map.of(
                        "GEOSERVER_DATA_DIR", dataDirectory(),
                        "GEOWEBCACHE_CACHE_DIR",
                                Files.createDirectories(dataDirectory().resolve("gwc")),
                        "GEOSERVER_LOG_LOCATION", dataDirectory().resolve("logs/geoserver.log"),
                        "java.io.tmpdir", Files.createDirectory(folder.resolve("tmp")),
                        "java.awt.headless", true)
                .forEach((name, value) -> command.add("-D" + name + "=" + value));
        // Without these, the index of a mosaic drops the time of day.
        command.addAll(List.of("-Dorg.geotools.shapefile.datetime=true", "-Duser.timezone=GMT"));
        command.addAll(List.of(
                "-jar", "start.jar", "jetty.http.host=" + HOST, "jetty.ssl.host=" + HOST, "jetty.http.port=" + port));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.resolve("home").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("(GEOSERVER|GEOWEBCACHE|JETTY|TREND)_.*|PROXY_BASE_URL"));
        Process started = builder.start();
        process = started;
        return started;
    }

    /** Waits for as long as the server runs. */
    public void await() throws InterruptedException {
        if (process != null) {
            process.waitFor();
        }
    }

    /** Whether the user has asked to stop. Ctrl-C reaches the server too, and may end it first. */
    public boolean wasStopped() throws InterruptedException {
        Thread.sleep(500);
        return ending;
    }

    public String endOfLog() throws IOException {
        List<String> lines = Files.exists(log())
                ? new String(Files.readAllBytes(log()), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()));
    }

    /** Nothing of the server is kept, so it needs no orderly shutdown. */
    private synchronized void end() {
        ending = true;
        if (process != null) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
        FileUtils.deleteQuietly(folder.toFile());
    }
}
