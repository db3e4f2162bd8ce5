package org.geotrend.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants each kind of fault that a wrong declaration can cause. The real jars are checked by integration-tests/run. */
class LinkageTest {
    private static final String DECLARED = """
            package api;
            public class Api {
                public static class Layer { public int bands; public static int count; public String name() { return ""; }
                    public static Layer find(String name) { return null; } }
                public static class Raster extends Layer {}
                public interface Catalog { void add(Layer layer); }
                public interface Listener { void changed(int code); }
                public interface Status { String text(); }
                public abstract static class Factory { protected Factory(int size) {} protected abstract void make(); }
                public static class Failure extends RuntimeException {}
            }
            """;
    private static final String PLUGIN = """
            package plugin;
            import api.Api.*;
            public class Plugin extends Factory implements Status {
                Plugin() { super(1); }
                protected void make() {}
                public String text() { return Layer.find("a").name() + new Layer().bands + Layer.count; }
                Listener use(Catalog catalog) {
                    catalog.add(new Raster());
                    return code -> { throw new Failure(); };
                }
            }
            """;

    @TempDir
    static Path built;

    private static Path plugin;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileAgainstTheDeclarations() throws IOException {
        Path declared = jar(built, "Api", DECLARED, built);
        Files.createDirectories(built.resolve("Plugin"));
        Files.writeString(built.resolve("Plugin/my-beans.xml"), "<bean class=\"api.Api$Raster\"/>");
        plugin = jar(built, "Plugin", PLUGIN, declared);
    }

    @Test
    void trueDeclarationsLink() throws IOException {
        assertThat(faultsOn(DECLARED)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    class Failure                  | class Fault                         | class api/Api$Failure
                    class Raster                   | class Coverage                      | bean class api.Api$Raster
                    String name()                  | Object name()                       | Layer.name
                    public String name()           | public static String name()         | Layer.name
                    public String name()           | protected String name()             | Layer.name
                    static Layer find              | Layer find                          | Layer.find
                    int bands                      | long bands                          | Layer.bands
                    static int count               | int count                           | Layer.count
                    static class Layer             | abstract static class Layer         | the class is abstract
                    Factory(int size)              | Factory(long size)                  | Factory.<init>
                    interface Catalog { void       | abstract class Catalog { abstract public void | called as an interface
                    String text();                 | String text(); int rank();          | does not implement api/Api$Status.rank
                    abstract void make()           | abstract void make(int size)        | does not implement api/Api$Factory.make
                    changed(int code)              | changed(long code)                  | Listener.changed
                    Raster extends Layer           | Raster                              | VerifyError
                    """)
    void aServerThatDiffersIsReported(String declared, String real, String fault) throws IOException {
        assertThat(faultsOn(DECLARED.replace(declared, real))).anyMatch(line -> line.contains(fault));
    }

    private Set<String> faultsOn(String server) throws IOException {
        return Linkage.check(plugin, List.of(jar(folder, "Api", server, folder)))
                .faults();
    }

    private static Path jar(Path folder, String name, String source, Path classPath) throws IOException {
        String file = Files.writeString(folder.resolve(name + ".java"), source).toString();
        String classes = folder.resolve(name).toString();
        Path jar = folder.resolve(name + ".jar");
        run("javac", "-proc:none", "-cp", classPath.toString(), "-d", classes, file);
        run("jar", "cf", jar.toString(), "-C", classes, ".");
        return jar;
    }

    private static void run(String tool, String... args) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
