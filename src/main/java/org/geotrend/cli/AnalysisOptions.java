package org.geotrend.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one flag for each analysis input. Name it as the command's {@code modelTransformer}. */
final class AnalysisOptions implements IModelTransformer {

    @Override
    public CommandSpec transform(CommandSpec command) {
        for (Input input : Input.values()) {
            OptionSpec.Builder option = OptionSpec.builder(input.flag())
                    .type(String.class)
                    .paramLabel(input.isSwitch() ? "true|false" : "VALUE")
                    .description(help(input).replace("%", "%%"));
            if (input.isSwitch()) {
                // A boolean takes the next word only if that is true or false, so INPUT may follow a switch.
                option.type(boolean.class).arity("0..1").fallbackValue("true");
            }
            command.addOption(option.build());
        }
        command.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(30);
        return command;
    }

    private static String help(Input input) {
        String help = input.description() + (input == Input.AREA ? " @FILE reads it from a file." : "");
        if (input.isSwitch() || input.defaultValue() == null) {
            return help;
        }
        return help
                + (input.choices().isEmpty()
                        ? " Default: " + input.defaultValue() + "."
                        : " One of " + String.join(", ", input.choices()) + "; the first is the default.");
    }

    /** The request that the parsed flags make. */
    static Analysis analysis(CommandSpec command) {
        return Analysis.of(inputs(command));
    }

    /** The parsed flags, by the names that WPS gives them. */
    static Map<String, String> inputs(CommandSpec command) {
        Map<String, String> inputs = new HashMap<>();
        for (Input input : Input.values()) {
            OptionSpec option = command.commandLine().getParseResult().matchedOption(input.flag());
            if (option != null) {
                String text = String.valueOf(option.<Object>getValue());
                inputs.put(input.key(), input == Input.AREA && text.startsWith("@") ? area(text.substring(1)) : text);
            }
        }
        return inputs;
    }

    private static String area(String file) {
        try {
            // Only the coordinates matter, so names in another encoding do no harm.
            return new String(Files.readAllBytes(Path.of(file)), StandardCharsets.UTF_8).replace("\uFEFF", "");
        } catch (IOException e) {
            throw new BadInputException(Input.AREA, "the file " + file + " cannot be read.");
        }
    }
}
