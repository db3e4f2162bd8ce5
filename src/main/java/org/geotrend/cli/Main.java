package org.geotrend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Version;
import org.geotrend.cli.internal.job.LocalJob;
import org.geotrend.stack.internal.memory.Heap;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The command {@code trend}. Its exit status is 0 when done, 2 for bad input and 1 for any other failure. */
public final class Main {
    private Main() {}

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand.class);
        commands.put("compute", ComputeCommand.class);
        commands.put("point", PointCommand.class);
        commands.put("series", SeriesCommand.class);
        commands.put("install", InstallCommand.class);
        commands.put("serve", ServeCommand.class);
        commands.put("spark", SparkCommand.class);
        return commands;
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
        // A thread in the background may be the one that finds the heap full. The command's own thread reports it.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (!isOutOfMemory(failure)) {
                failure.printStackTrace();
            }
        });
        if (args.length > 1 && args[0].equals("compute")) {
            LocalJob.warmUp();
        }
        int status;
        try {
            status = commandLine(args).execute(args);
        } catch (OutOfMemoryError e) {
            // What filled the heap belonged to the command, and is garbage by now.
            status = report(e, new PrintWriter(System.err, true, Charset.defaultCharset()));
        }
        System.exit(status);
    }

    /**
     * The parser for these arguments. It holds only the command that they name, because inspecting each command's
     * annotations adds to the start-up time.
     */
    static CommandLine commandLine(String... args) {
        CommandSpec spec = CommandSpec.create().name("trend").version("GeoTrend " + Version.current());
        spec.mixinStandardHelpOptions(true);
        spec.usageMessage().description("Where is it changing, how fast, and is the change real?");
        CommandLine root = new CommandLine(spec);
        Map<String, Class<?>> commands = commands();
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Arrays.asList(args[0]));
        }
        commands.forEach((name, type) -> root.addSubcommand(name, new CommandLine(type)));
        return root.setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command.getErr()))
                .setParameterExceptionHandler((failure, given) -> {
                    CommandLine command = failure.getCommandLine();
                    command.getErr().println("trend: " + failure.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(failure, command.getErr());
                    command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
                    return 2;
                });
    }

    /** Libraries wrap the error, and try-with-resources fails in a way of its own when it meets the same one twice. */
    private static boolean isOutOfMemory(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return true;
            }
        }
        return false;
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (isOutOfMemory(failure)) {
            err.println("trend: " + Heap.exhausted());
            return 1;
        }
        if (failure instanceof BadInputException bad) {
            String flag = "--" + bad.input().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
            err.println("trend: " + (bad.input().equals("layer") ? "" : flag + ": ") + bad.problem());
            return 2;
        }
        if (failure instanceof IOException) {
            err.println("trend: " + describe(failure)
                    + (failure.getCause() == null ? "" : ": " + describe(failure.getCause())));
        } else {
            failure.printStackTrace(err);
        }
        return 1;
    }

    private static String describe(Throwable failure) {
        String reason = failure instanceof AccessDeniedException
                ? ": permission denied"
                : failure instanceof NoSuchFileException ? ": no such file or folder" : "";
        return failure.getMessage() + reason;
    }
}
