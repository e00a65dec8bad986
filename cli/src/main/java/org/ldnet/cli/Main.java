package org.ldnet.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.StandardOutput;
import org.ldnet.cli.paper.GenerateCommand;
import org.ldnet.cli.paper.ReproduceCommand;
import org.ldnet.engine.data.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point: parses the arguments, runs a command, and turns failures into a message and an exit code. */
@Command(
        name = "ldnet",
        description = "Learns how a field changes in space and time under its input signals, and predicts it.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            CheckCommand.class,
            TrainCommand.class,
            PredictCommand.class,
            ScoreCommand.class,
            ViewCommand.class,
            BacktestCommand.class,
            CalibrateCommand.class,
            OptimizeCommand.class,
            SensitivityCommand.class,
            PlaceCommand.class,
            PlanCommand.class,
            MonitorCommand.class,
            ExportCommand.class,
            ConvertCommand.class,
            SplitCommand.class,
            TuneCommand.class,
            CompareCommand.class,
            GenerateCommand.class,
            ReproduceCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        // Whatever a library prints must not end up among the results.
        System.setOut(System.err);
        System.exit(run(new FileOutputStream(FileDescriptor.out), err, arguments));
    }

    /** Runs a command and returns its exit code. */
    static int run(OutputStream standardOutput, PrintWriter err, String... arguments) {
        StandardOutput out = new StandardOutput(standardOutput);
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> badArguments(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, command, err));
        try {
            int code = line.execute(arguments);
            if (out.failed() && code == 0) {
                err.println("error: Standard output could not be written. Check the free space.");
                return FAILED;
            }
            return code;
        } catch (OutOfMemoryError e) {
            err.println(
                    "error: Java ran out of its %s MB of memory. Give it more, as in JAVA_OPTS=-Xmx8g, or use a smaller table."
                            .formatted(Runtime.getRuntime().maxMemory() >> 20));
            return FAILED;
        } finally {
            err.flush();
        }
    }

    private static int badArguments(ParameterException e, PrintWriter err) {
        if (e.getCommandLine().getParent() == null) {
            e.getCommandLine().usage(err);
        }
        err.println("error: " + e.getMessage());

        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failure(Exception e, CommandLine command, PrintWriter err) {
        command.getMixins().values().stream()
                .filter(Console.class::isInstance)
                .forEach(console -> ((Console) console).clear());
        if (e instanceof BadInputException || e instanceof IOException || e instanceof UncheckedIOException) {
            err.println("error: " + e.getMessage());
            return e instanceof BadInputException ? BAD_INPUT : FAILED;
        }
        err.println("error: LDNet has a fault. Please report it with the lines below.");
        e.printStackTrace(err);
        return FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "ldnet "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
