package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Times;

/** All inputs of an answer, found and given, as the table of inputs that the Predictor takes. */
public final class InputTable {
    public static final String KEY = "inputs-out";
    public static final String HELP = "Where to write all inputs, found and given, as a table for predict --inputs.";

    private InputTable() {}

    /** The sample and the time, if the model has them, and each input. */
    public static Schema schema(Encoding encoding) {
        List<String> signals = encoding.inputNames();
        return Columns.schema(
                "the complete inputs",
                List.of(
                        Columns.sample(encoding),
                        encoding.roles().isSteady() ? Stream.empty() : Stream.of(Columns.time(encoding)),
                        encoding.roles().inputs().stream()
                                .map(name -> signals.contains(name) ? Column.number(name) : Column.text(name))));
    }

    /** For each sample of some runs: a row at its start, at each knot of any input, and at its end. */
    static MemoryTable of(List<DesignRun> runs) {
        Encoding encoding = runs.get(0).experiment().model().encoding();
        MemoryTable.Builder table = MemoryTable.builder(schema(encoding));
        for (DesignRun run : runs) {
            run.experiment().query().pieces().stream()
                    .map(Piece::scenario)
                    .distinct()
                    .forEach(scenario -> add(table, encoding, scenario, signals(run, scenario)));
        }
        return table.build();
    }

    /** In the table's time. */
    private static List<Signal> signals(DesignRun run, Scenario scenario) {
        Experiment experiment = run.experiment();
        boolean dates = experiment.model().encoding().timeIsDate();
        List<Signal> signals = new ArrayList<>(scenario.signals());
        for (int v = 0; v < experiment.variables().size(); v++) {
            // A date is rounded as it will be written, or two rows could come to share one.
            double[] times = Arrays.stream(experiment.knotTimes(v))
                    .map(time -> scenario.origin() + time)
                    .map(time -> dates ? Times.seconds(Times.instant(time)) : time)
                    .toArray();
            signals.set(
                    experiment.variables().get(v).signal(),
                    new Signal(times, experiment.values(v, run.design()), experiment.isHeld(v)));
        }
        return signals;
    }

    private static void add(MemoryTable.Builder table, Encoding encoding, Scenario scenario, List<Signal> signals) {
        double[] times = DoubleStream.concat(
                        DoubleStream.of(scenario.origin(), scenario.end()),
                        signals.stream()
                                .filter(signal -> signal.times().length > 1)
                                .flatMapToDouble(signal -> Arrays.stream(signal.times())))
                .sorted()
                .distinct()
                .toArray();
        for (double time : times) {
            Columns.start(table, encoding, scenario.id());
            if (!encoding.roles().isSteady()) {
                table.add(time);
            }
            int next = 0;
            for (String input : encoding.roles().inputs()) {
                List<String> categories = encoding.categories(input);
                int first = next;
                if (categories.isEmpty()) {
                    table.add(signals.get(first).at(time));
                } else {
                    table.add(categories.get(IntStream.range(0, categories.size())
                            .filter(c -> signals.get(first + c).at(time) == 1)
                            .findFirst()
                            .orElseThrow()));
                }
                next += Math.max(1, categories.size());
            }
        }
    }
}
