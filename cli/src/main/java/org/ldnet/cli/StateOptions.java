package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.FormatOptions;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.StateLock;
import picocli.CommandLine.Option;

/** The flags that carry a state from run to run. */
final class StateOptions {
    @Option(
            names = "--state-in",
            paramLabel = "FILE",
            description = "The --state-out of an earlier run, from which its samples go on.")
    @Nullable
    Path in;

    @Option(
            names = "--state-out",
            paramLabel = "FILE",
            description = "Where to write the state that each sample ends in. It may be the file of --state-in.")
    @Nullable
    Path out;

    /** A run from reading the state to writing it. */
    interface Work {
        void run() throws IOException;
    }

    /** Waits until no other run writes the same state file. */
    void inTurn(Model model, Console console, Work work) throws IOException {
        if (out == null || !isFile(out)) {
            work.run();
            return;
        }
        Predictor.checkCarries(model.encoding(), model.needsObservations());
        StateLock lock = StateLock.acquire(out, () -> console.note("Waiting for another run to write " + out + "."));
        try (lock) {
            work.run();
        }
    }

    /** False for standard output, a pipe or a device. */
    static boolean isFile(Path path) {
        return !Outputs.isStandardOutput(path) && (Files.isRegularFile(path) || !Files.exists(path));
    }

    /** It is a file of our own making, so the flags that say how the user's files are read do not apply. */
    static Table open(Path file, List<String> columns, Console console) throws IOException {
        TableFiles own = new TableFiles(new FormatOptions().context(console::warn), false);
        return MemoryTable.copyOf(own.open(file, new Wanted(null, null, columns, List.of(), true)));
    }

    /** Call it last, so that a run that fails can be repeated from the earlier state. */
    void write(Table state, Console console) throws IOException {
        if (out != null) {
            if (!console.standardOutputIsComplete()) {
                throw new IOException("Standard output could not be written to its end, so " + out
                        + " is left as it was. Check the free space, or the program that reads the output.");
            }
            new OutputOptions().write(state, out, console);
        }
    }
}
