package org.ldnet.guard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;

/**
 * Writes a trait's runs down as an analyst would have them.
 *
 * @param training how many of the runs train; the others are the test
 */
record RunTables(Trait trait, List<Run> runs, int training) {
    Dataset dataset(Random random) {
        double noise = trait.noise()
                * Math.sqrt(StatUtils.populationVariance(runs.subList(0, training).stream()
                        .flatMap(run -> run.outputs().stream())
                        .flatMapToDouble(Arrays::stream)
                        .toArray()));
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(names("u", runs.get(0).inputs()))
                .outputs(names("y", runs.get(0).outputs()))
                .build();
        return new Dataset(
                observations(0, training, roles, noise, random),
                observations(training, runs.size(), roles, noise, random),
                trait == Trait.STEPS ? changes() : null,
                roles,
                noise);
    }

    private Table observations(int from, int to, Roles roles, double noise, Random random) {
        List<String> inputs = trait == Trait.STEPS ? List.of() : roles.inputs();
        List<Column> columns = new ArrayList<>();
        columns.add(Column.number("run"));
        columns.add(trait == Trait.DATES ? Column.dateTime("t") : Column.number("t"));
        inputs.forEach(name -> columns.add(Column.number(name)));
        roles.outputs().forEach(name -> columns.add(Column.number(name)));
        MemoryTable.Builder table = MemoryTable.builder(trait.key(), columns.toArray(Column[]::new));
        for (int index = from; index < to; index++) {
            Run run = runs.get(index);
            for (int t = 0; t < run.rows(); t++) {
                table.addAll(index, (double) (trait == Trait.DATES ? run.start() + TimeUnit.DAYS.toSeconds(t) : t));
                for (double[] input : run.inputs().subList(0, inputs.size())) {
                    table.add(input[t]);
                }
                for (double[] output : run.outputs()) {
                    table.add(reading(output[t], noise * random.nextGaussian()));
                }
            }
        }
        return table.build();
    }

    /** A sensor with a floor reads zero where there is nothing, and never less. */
    private double reading(double value, double error) {
        if (trait != Trait.FLOOR) {
            return value + error;
        }
        return value == 0 ? 0 : Math.max(0, value + error);
    }

    private Table changes() {
        MemoryTable.Builder table =
                MemoryTable.builder("changes", Column.number("run"), Column.number("t"), Column.number("u1"));
        for (int run = 0; run < runs.size(); run++) {
            double[] input = runs.get(run).inputs().get(0);
            for (int t = 0; t < input.length; t++) {
                if (t == 0 || input[t] != input[t - 1]) {
                    table.addAll(run, t, input[t]);
                }
            }
        }
        return table.build();
    }

    private static List<String> names(String prefix, List<double[]> columns) {
        return IntStream.rangeClosed(1, columns.size())
                .mapToObj(i -> prefix + i)
                .toList();
    }
}
