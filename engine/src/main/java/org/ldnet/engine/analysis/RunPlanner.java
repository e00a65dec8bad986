package org.ldnet.engine.analysis;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Staging;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.text.CsvOutput;
import org.ldnet.engine.model.Model;

/**
 * Chooses the inputs of runs that have yet to be made. Its one table holds them, as a table of inputs. Each argument is
 * written as its help text says, and null stands for the default.
 */
public record RunPlanner(
        List<String> vary,
        int runs,
        @Nullable String duration,
        @Nullable String step,
        @Nullable String start,
        List<String> rates,
        List<String> held,
        List<String> fixed,
        long seed) {
    public static final String VARY_KEY = "vary";
    public static final String VARY_HELP = "The inputs and their ranges, such as P=0..60. Add @1 for a constant in each"
            + " run, or @5 for a signal through 5 knots. A model's other inputs vary as in training.";
    public static final String RUNS_KEY = "runs";
    public static final String RUNS_HELP = "How many runs to plan.";
    public static final String DURATION_KEY = "duration";
    public static final String DURATION_HELP = "How long a run lasts: a number, or for dates a length such as 30d. By"
            + " default as in training; without a model the runs are then steady.";
    public static final String STEP_KEY = "step";
    public static final String STEP_HELP = "The time between two rows, and so the quickest change. Give that between"
            + " the solver's results. By default as in training, or a 40th of the duration.";
    public static final String START_KEY = "start";
    public static final String START_HELP =
            "The time or date at which each run starts. By default as in training, or 0.";
    public static final String RATE_KEY = "rate";
    public static final String RATE_HELP = "A signal's greatest change per unit of time, such as P=0.5, or within a"
            + " length of time, such as P=30/60 or P=5/1h. By default as in training, or any.";
    public static final String HOLD_KEY = "hold";
    public static final String HOLD_HELP = "The signals that move in steps: each value lasts until the next row.";
    public static final String FIX_KEY = "fix";
    public static final String FIX_HELP = "Inputs that have one value in all runs, such as h=50.";
    public static final String SEED_KEY = "seed";
    public static final String SEED_HELP = "Another number gives another plan.";
    public static final String EARLIER_KEY = "inputs";
    public static final String EARLIER_HELP =
            "The inputs of the runs made so far. The new runs differ from them, and have other names.";
    public static final String FOLDER_KEY = "runs-out";
    public static final String FOLDER_HELP = "A new or empty folder that gets a CSV file for each run.";

    public static final int DEFAULT_RUNS = 10;
    public static final int MOST_RUNS = 1000;
    public static final long DEFAULT_SEED = 0;

    public RunPlanner {
        if (runs < 1 || runs > MOST_RUNS) {
            throw new BadInputException(
                    "The number of runs (runs) cannot be %s. Give 1 to %s.".formatted(runs, MOST_RUNS));
        }
        vary = List.copyOf(vary);
        rates = List.copyOf(rates);
        held = List.copyOf(held);
        fixed = List.copyOf(fixed);
    }

    public RunPlanner(List<String> vary, int runs, @Nullable String duration) {
        this(vary, runs, duration, null, null, List.of(), List.of(), List.of(), DEFAULT_SEED);
    }

    /** As {@link Analysis#check}, with or without a model and the inputs of earlier runs. */
    public List<Schema> check(@Nullable Encoding encoding, @Nullable Schema earlier) {
        return List.of(new PlanRequest(this, encoding, earlier).schema());
    }

    /** The columns of {@link Answer#values}. */
    public static Schema values() {
        return Columns.values(List.of(
                Columns.count("runs"), Columns.numbers("pair-coverage", "largest-correlation", "disagreement")));
    }

    /** As {@link Analysis#run}. */
    public Answer run(@Nullable Model model, @Nullable Table earlier) {
        PlanRequest request = new PlanRequest(
                this, model == null ? null : model.encoding(), earlier == null ? null : earlier.schema());
        RunSpace space = request.space(model);
        Map<String, double[][]> made = earlier == null ? Map.of() : EarlierRuns.read(earlier, request, space);
        RunSelection selection = new RunSelection(space, model, List.copyOf(made.values()), runs, seed);
        // A model does not know its runs' names, so without them the new ones get a mark.
        String mark = model != null && earlier == null ? selection.mark() + "-" : "";
        String form = "%srun%0" + Math.max(2, String.valueOf(made.size() + runs).length()) + "d";
        List<String> taken = made.keySet().stream().map(Schema::fold).toList();
        List<String> names = IntStream.iterate(made.size() + 1, number -> number + 1)
                .mapToObj(number -> String.format(Locale.ROOT, form, mark, number))
                .filter(name -> !taken.contains(Schema.fold(name)))
                .limit(runs)
                .toList();
        return new PlanReport(request, space, model, names, selection, List.copyOf(made.values())).answer();
    }

    /** Each run's rows without the sample column, by the name of its file. */
    public static Map<String, MemoryTable> byRun(MemoryTable plan) {
        Schema schema = plan.schema();
        Schema own = new Schema(schema.name(), schema.columns().subList(1, schema.size()));
        Map<String, MemoryTable.Builder> builders = new LinkedHashMap<>();
        for (int row = 0; row < plan.rows(); row++) {
            MemoryTable.Builder table =
                    builders.computeIfAbsent(plan.text(row, 0) + ".csv", name -> MemoryTable.builder(own));
            for (int c = 1; c < schema.size(); c++) {
                if (schema.column(c).kind() == Column.Kind.TEXT) {
                    table.add(plan.text(row, c));
                } else {
                    table.add(plan.number(row, c));
                }
            }
        }
        Map<String, MemoryTable> tables = new LinkedHashMap<>();
        builders.forEach((name, table) -> tables.put(name, table.build()));
        return tables;
    }

    /** Refuses a folder for {@link #write} in which something could be replaced, or mixed up with another plan. */
    public static void checkFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file. Give a new or empty folder for the runs.");
        }
        AtomicFile.checkWritable(folder.resolve("run.csv"));
        if (Files.exists(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                long count = entries.count();
                if (count > 0) {
                    throw new BadInputException("%s already holds %s. Give a new or empty folder for the runs."
                            .formatted(folder, Text.count(count, "file")));
                }
            } catch (IOException e) {
                throw new BadInputException(folder + " cannot be read. Check its permissions.", e);
            }
        }
    }

    /** Writes the files of {@link #byRun}, all or none. */
    public static void write(MemoryTable plan, Path folder) throws IOException {
        checkFolder(folder);
        try (Staging staging = Staging.in(folder)) {
            Map<String, MemoryTable> tables = byRun(plan);
            for (Map.Entry<String, MemoryTable> run : tables.entrySet()) {
                try (Writer out = new OutputStreamWriter(staging.create(run.getKey()), StandardCharsets.UTF_8)) {
                    CsvOutput.write(run.getValue(), out, false, rows -> {});
                }
            }
            staging.publish(List.copyOf(tables.keySet()));
        }
    }
}
