package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.model.Model;
import picocli.CommandLine.Option;

/** Writes a trained model and its leaderboard, for {@code train} and {@code tune}. */
final class ModelOutputs {
    @Option(
            names = "--leaderboard-out",
            paramLabel = "FILE",
            description = "Where to write what was tried, with its held-out errors and its share of the model, as CSV.")
    private @Nullable Path leaderboard;

    /** Adds the leaderboard's file to those that are checked before training. */
    Outputs among(Outputs outputs) {
        return outputs.file(leaderboard, OutputFormat.TABLE);
    }

    /**
     * Writes the model.
     *
     * @param keepsFormer whether a model that the file holds must be copied first, as it must when an interrupted training
     *     would replace a finished one
     */
    void write(Model model, Path file, boolean keepsFormer, Console console, Consumer<String> say) throws IOException {
        if (keepsFormer && !Outputs.isStandardOutput(file) && Files.isRegularFile(file)) {
            say.accept("Kept the former model as " + Outputs.keepCopy(file) + ".");
        }
        console.write(file, model);
    }

    /** Writes its leaderboard, if a file is named for that. */
    void writeLeaderboard(Model model, OutputOptions format, Console console) throws IOException {
        if (leaderboard != null) {
            format.write(model.leaderboard(), leaderboard, console);
        }
    }
}
