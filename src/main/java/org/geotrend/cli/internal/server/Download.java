package org.geotrend.cli.internal.server;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.FileUtils;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Version;
import org.geotrend.cli.internal.job.ProgressBar;

/**
 * Fetches a release of GeoServer and its WPS extension into a cache, where it appears whole or not at all.
 *
 * @param site the address under which each release has a folder, laid out as on SourceForge
 */
public record Download(String site, Path cache, PrintWriter err) {
    public static final String RELEASE = "3.0.2";

    private static final String OFFICIAL = "https://downloads.sourceforge.net/project/geoserver/GeoServer";
    private static final int PATIENCE_MS = 30_000;

    public static Download of(Map<String, String> environment, PrintWriter err) {
        String caches = setting(environment, "XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
        String site = setting(environment, "TREND_GEOSERVER_MIRROR", OFFICIAL).replaceFirst("/+$", "");
        if (!site.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%+-]*)?")) {
            throw BadInputException.inSource("TREND_GEOSERVER_MIRROR must be a plain http or https address.");
        }
        return new Download(site, Path.of(setting(environment, "TREND_CACHE", caches + "/geotrend")), err);
    }

    private static String setting(Map<String, String> environment, String name, String otherwise) {
        String value = environment.getOrDefault(name, "").strip();
        return value.isEmpty() ? otherwise : value;
    }

    /** The folder of the release's binary distribution, with WPS in it. */
    public Path home(String release) throws IOException {
        if (!release.matches("\\d+\\.\\d+\\.\\d+(-\\w+)?")) {
            throw new BadInputException(
                    "release", BadInputException.quote(release) + " is not a release number, such as " + RELEASE + ".");
        }
        String name = "geoserver-" + release;
        Path home = cache.resolve(name);
        if (Files.isDirectory(home)) {
            return home;
        }
        Path work = Files.createTempDirectory(Files.createDirectories(cache), ".partial-");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(work.toFile())));
        try {
            // The small WPS zip is fetched first, so that a missing release is noticed before the long download.
            Path wps = fetch(release + "/extensions/" + name + "-wps-plugin.zip", work.resolve("wps.zip"));
            Path bin = fetch(release + "/" + name + "-bin.zip", work.resolve("bin.zip"));
            Path unpacked = work.resolve(name);
            unzip(bin, unpacked);
            unzip(wps, Installation.find(unpacked).lib());
            Installation.find(unpacked).requireSuitable();
            if (!Files.isDirectory(home)) {
                Files.move(unpacked, home, StandardCopyOption.ATOMIC_MOVE);
            }
            err.println("Kept in " + home);
            return home;
        } catch (IOException | BadInputException e) {
            throw new IOException("GeoServer " + release + " could not be downloaded from " + site + ": " + reason(e)
                    + "\nPass --geoserver DIR to use a GeoServer on this machine (the binary distribution with the WPS"
                    + " extension), or run trend demo, which needs no server.");
        } finally {
            FileUtils.deleteQuietly(work.toFile());
        }
    }

    private static String reason(Exception failure) {
        if (failure instanceof BadInputException bad) {
            return bad.problem();
        }
        return failure instanceof UnknownHostException
                ? "the host " + failure.getMessage() + " was not found. Is this machine offline?"
                : failure.getMessage() + ".";
    }

    private Path fetch(String path, Path file) throws IOException {
        String name = path.substring(path.lastIndexOf('/') + 1);
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(site + "/" + path).toURL().openConnection();
        connection.setConnectTimeout(PATIENCE_MS);
        connection.setReadTimeout(PATIENCE_MS);
        connection.setRequestProperty("User-Agent", "GeoTrend/" + Version.current());
        connection.setRequestProperty("Accept", "*/*");
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException("HTTP " + connection.getResponseCode() + " for " + name);
        }
        long size = connection.getContentLengthLong();
        err.println("Downloading " + name
                + (size > 0 ? " (" + Math.max(1, Math.round((double) size / 1e6)) + " MB)" : ""));
        long done = 0;
        try (InputStream in = connection.getInputStream();
                OutputStream out = Files.newOutputStream(file);
                ProgressBar bar = new ProgressBar(err, "Downloading")) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                done += count;
                if (size > 0) {
                    bar.progress((double) done / (double) size);
                }
            }
        }
        if (done < size) {
            throw new IOException(name + " broke off after " + done + " of " + size + " bytes");
        }
        return file;
    }

    /** Unpacks a zip. It is read as a stream, because that checks each entry against its checksum. */
    private static void unzip(Path zip, Path folder) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(Files.newInputStream(zip)))) {
            ZipEntry entry = in.getNextEntry();
            if (entry == null) {
                throw new ZipException("what came is not a zip file");
            }
            for (; entry != null; entry = in.getNextEntry()) {
                Path file = root.resolve(entry.getName()).normalize();
                if (!file.startsWith(root)) {
                    throw new ZipException("the zip file has an entry outside its folder");
                }
                if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }
}
