package org.ldnet.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.Backtest;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.prediction.Predictor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet backtest}. */
@Command(
        name = "backtest",
        description = "Scores forecasts from readings by lead time, beside holding the last reading.")
final class BacktestCommand implements Callable<Integer> {
    @Mixin
    private final AnalysisOptions question = new AnalysisOptions();

    @Option(
            names = "--" + Backtest.EVERY_KEY,
            paramLabel = "LENGTH",
            required = true,
            description = Backtest.EVERY_HELP)
    private String every = "";

    @Option(
            names = "--" + Backtest.HORIZON_KEY,
            paramLabel = "LENGTH",
            required = true,
            description = Backtest.HORIZON_HELP)
    private String horizon = "";

    @Option(names = "--" + Backtest.FROM_KEY, paramLabel = "TIME", description = Backtest.FROM_HELP)
    private @Nullable String from;

    @Option(names = "--" + Predictor.READING_NOISE_KEY, paramLabel = "X", description = Predictor.READING_NOISE_HELP)
    private double readingNoise;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write the errors by lead time; - for standard output.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Prints the errors as one JSON object.")
    private boolean json;

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Answer answer = question.ask(new Backtest(every, horizon, from, readingNoise), true, console, null, out);
        MemoryTable byLead = answer.tables().get(0);
        if (json) {
            JsonArray outputs = rows(answer.tables().get(1), "forecasts");
            JsonObject all = outputs.get(0).getAsJsonObject().deepCopy();
            all.add("outputs", outputs);
            all.add("leads", rows(byLead, "lead"));
            console.result("%s", all);
            return 0;
        }
        if (out == null) {
            String line = "%-12s %14s %8s %10s %22s %21s";
            console.result(line, byLead.schema().names().toArray());
            for (int row = 0; row < byLead.rows(); row++) {
                int own = row;
                console.result(
                        line,
                        IntStream.range(0, byLead.schema().size())
                                .mapToObj(c -> c < 3 ? byLead.text(own, c) : Digits.of(byLead.number(own, c), 4))
                                .toArray());
            }
        }
        console.result("%s", answer.summary());
        return 0;
    }

    /** Both tables have the same columns but for the second. */
    private static JsonArray rows(MemoryTable table, String second) {
        List<String> keys = List.of("output", second, "count", "rmse", "model_rmse", "hold_rmse");
        JsonArray rows = new JsonArray();
        for (int row = 0; row < table.rows(); row++) {
            JsonObject object = new JsonObject();
            object.addProperty(keys.get(0), table.text(row, 0));
            for (int c = 1; c < keys.size(); c++) {
                double value = table.number(row, c);
                object.addProperty(keys.get(c), Double.isFinite(value) ? new BigDecimal(Text.number(value)) : null);
            }
            rows.add(object);
        }
        return rows;
    }
}
