package org.ldnet.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.settings.TrainingSettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The guard's command. */
@Command(
        name = "bench/guard/run",
        description = "Trains on generated systems with the defaults, and gives the test errors over the noise.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true)
public final class Guard implements Callable<Integer> {
    @Option(names = "--systems", split = ",", description = "The families to train on.")
    private List<Family> families = Family.all();

    @Option(names = "--runs", split = ",", description = "Numbers of training runs; by default each family's own.")
    private @Nullable List<Integer> counts;

    @Option(names = "--seeds", split = ",")
    private List<Integer> seeds = List.of(1, 2, 3);

    @Option(names = "--threads")
    private String threads = "auto";

    @Option(names = "--no-flag", description = "Leaves out the second training, with an expert's flag.")
    private boolean noFlag;

    @Option(names = "--no-rivals", description = "Leaves out the plain models, which need Python.")
    private boolean noRivals;

    @Option(names = "--tables", description = "Gets each problem's tables, for the plain models or the command line.")
    private Path tables = Path.of("target", "guard");

    @Option(names = "--out", description = "Gets a line for each training.")
    private Path out = Path.of("target", "guard.csv");

    @Option(names = "--resume", description = "Reuses the trainings that --out has.")
    private boolean resume;

    @Option(names = "--against", description = "The --out of an earlier run, to compare with.")
    private @Nullable Path against;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Guard())
                .registerConverter(Family.class, Family::of)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!resume || !Files.exists(out)) {
            Files.createDirectories(out.toAbsolutePath().getParent());
            Files.writeString(out, "");
        }
        List<Problem> done = read(out).outcomes().stream().map(Outcome::problem).toList();
        List<Problem> problems = seeds.stream()
                .flatMap(seed -> families.stream()
                        .flatMap(family -> Objects.requireNonNullElse(counts, family.sizes()).stream()
                                .map(runs -> new Problem(family, runs, seed))))
                .filter(problem -> !done.contains(problem))
                .toList();
        TrainingSettings settings = TrainingSettings.defaults().withText("threads", threads);
        for (Problem problem : problems) {
            Path folder = problem.write(tables);
            Rivals rivals = noRivals ? Rivals.NONE : Rivals.of(problem.data(), folder);
            double flagged = noFlag ? Double.NaN : problem.errorWithFlag(settings);
            String line = problem.solve(settings).beside(flagged, rivals).line();
            System.err.println(line);
            Files.write(out, List.of(line), StandardOpenOption.APPEND);
        }
        System.out.println(read(out).text());
        if (against != null) {
            System.out.println(read(out).against(read(against)));
        }
        return 0;
    }

    private static Summary read(Path file) throws IOException {
        return new Summary(Files.readAllLines(file).stream().map(Outcome::parse).toList());
    }
}
