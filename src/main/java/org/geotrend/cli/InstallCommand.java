package org.geotrend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.Callable;
import org.geotrend.cli.internal.server.Installation;
import org.geotrend.cli.internal.server.PluginJars;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Put the right plugin jar into a GeoServer, in place of any earlier copy.",
        mixinStandardHelpOptions = true)
final class InstallCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "DIR",
            description = "The folder of GeoServer's binary distribution, or of its unpacked WAR.")
    Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        Installation server = Installation.find(folder);
        server.requireSuitable();
        Path jar = server.pluginJar();
        Path target = server.lib().resolve(jar.getFileName());
        List<Path> earlier = PluginJars.installed(server.lib());
        PrintWriter out = spec.commandLine().getOut();
        if (earlier.equals(List.of(target)) && Files.mismatch(jar, target) < 0) {
            out.println(target + " is already installed.");
            return 0;
        }
        if (!Files.isWritable(server.lib())) {
            throw new IOException(server.lib() + " cannot be written. Run this as the user who owns GeoServer.");
        }
        place(jar, target, server);
        for (Path copy : earlier) {
            if (!copy.equals(target)) {
                Files.delete(copy);
                out.println("Removed " + copy.getFileName());
            }
        }
        out.println("Installed " + target);
        out.println("Restart GeoServer " + server.version() + ", on Java 17 or later, to load it.");
        if (server.isNewerThanKnown()) {
            spec.commandLine()
                    .getErr()
                    .println("warning: GeoServer " + server.version()
                            + " is newer than any release that this GeoTrend was made for.");
        }
        return 0;
    }

    /** The jar appears whole or not at all, and as readable as GeoServer's own, whatever the umask. */
    private static void place(Path jar, Path target, Installation server) throws IOException {
        Path partial = Files.createTempFile(server.lib(), ".geotrend", ".part");
        try {
            Files.copy(jar, partial, StandardCopyOption.REPLACE_EXISTING);
            PosixFileAttributeView posix = Files.getFileAttributeView(partial, PosixFileAttributeView.class);
            if (posix != null) {
                posix.setPermissions(
                        Files.getPosixFilePermissions(server.lib().resolve("gs-main-" + server.version() + ".jar")));
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
