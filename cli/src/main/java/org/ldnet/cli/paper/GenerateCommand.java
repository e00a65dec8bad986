package org.ldnet.cli.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.ldnet.cases.ExampleData;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Interrupt;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet generate}. */
@Command(name = "generate", description = "Simulates an example case and writes its tables.")
public final class GenerateCommand implements Callable<Integer> {
    @Mixin
    private final CaseOptions choice = new CaseOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for observations.csv and inputs.csv.")
    private Path folder = Path.of("");

    @Option(names = "--samples", paramLabel = "N", description = ExampleData.SAMPLES_HELP + " Default: 100.")
    private int samples = ExampleData.DEFAULT_SAMPLES;

    @Option(names = "--seed", paramLabel = "N", description = ExampleData.SEED_HELP + " Default: 1.")
    private long seed = ExampleData.DEFAULT_SEED;

    @Option(names = "--points", paramLabel = "N", description = ExampleData.POINTS_HELP)
    private int points;

    @Option(names = "--grid", description = ExampleData.GRID_HELP)
    private boolean grid;

    @Option(names = "--horizon", paramLabel = "X", description = ExampleData.HORIZON_HELP)
    private double horizon;

    @Option(names = "--threads", paramLabel = "N", description = "Samples to solve side by side. Default: all cores.")
    private int threads;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Path observations = folder.resolve("observations.csv");
        Path inputs = folder.resolve("inputs.csv");
        ExampleData.Builder builder = choice.data()
                .samples(samples)
                .seed(seed)
                .points(points)
                .grid(grid)
                .horizon(horizon)
                .threads(threads)
                .progress(share -> console.progress(share, "simulating"));
        ExampleData data = builder.build();
        console.outputs().folder(folder, List.of(observations, inputs)).check();
        try (Interrupt interrupt = new Interrupt()) {
            // Only the observations can be cancelled: once they are in place, the inputs must match them.
            output.write(builder.cancelled(interrupt::requested).build().observations(), observations, console);
            output.write(data.inputs(), inputs, console);
        } catch (CancellationException e) {
            console.warn("Stopped. No file was changed.");
            return ExitCode.SOFTWARE;
        }
        console.result(
                "Wrote %s of %s to %s and %s",
                Text.count(data.rows(), "row"), Text.count(samples, "sample"), observations, inputs);
        Roles roles = data.roles();
        console.result(
                "Roles: --sample %s --time %s --space %s --input %s --output %s",
                Objects.requireNonNull(roles.sample()),
                roles.time(),
                String.join(",", roles.space()),
                String.join(",", roles.inputs()),
                String.join(",", roles.outputs()));
        return 0;
    }
}
