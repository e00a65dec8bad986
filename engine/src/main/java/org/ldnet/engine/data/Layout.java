package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the roles are in a pair of tables. The checks before a run and the run itself share it. */
final class Layout {
    /** An input's column: in the second table if that has it, unless only the main one has its exact name. */
    record Input(String name, boolean second, int column, boolean categorical) {}

    final Roles roles;
    final Schema main;
    final @Nullable Schema second;
    final boolean timeIsDate;
    final List<Input> inputs = new ArrayList<>();

    // Column indices; -1 where there is none.
    final int sample;
    final int time;
    final int secondSample;
    final int secondTime;

    Layout(Roles roles, @Nullable Encoding trained, Schema mainTable, @Nullable Schema inputTable) {
        this.roles = roles;
        main = roles.bind(mainTable);
        second = inputTable == null ? null : roles.bindInputs(main, inputTable);
        String sampleName = roles.sample();
        sample = sampleName == null ? -1 : main.require(sampleName, "sample");
        time = TimeColumn.require(main, roles);
        timeIsDate = time >= 0 && main.column(time).kind() == Column.Kind.DATE_TIME;
        if (trained != null && time >= 0) {
            requireTimeKind(main, time, trained.timeIsDate(), "the model was trained on");
        }
        if (time >= 0) {
            roles.windows().check(main.name(), main.column(time));
        }
        secondSample = second == null || sampleName == null ? -1 : second.find(sampleName);
        secondTime = second == null || TimeColumn.find(second, roles) < 0 ? -1 : second.requireTime(roles.time());
        if (second != null && secondTime >= 0) {
            requireTimeKind(second, secondTime, timeIsDate, main.name() + " has");
        }
        roles.inputs().forEach(name -> inputs.add(input(name, trained)));
        if (second != null && inputs.stream().noneMatch(Input::second) && trained == null) {
            throw new BadInputException("%s supplies no input. Choose inputs among its columns (%s), or leave it out."
                    .formatted(second.name(), second.listing()));
        }
    }

    /** The coordinates, then the point inputs. */
    int[] space() {
        return SampleRows.pointColumns(main, roles);
    }

    /** The output columns, after a check that no column of the main table serves two roles. */
    int[] outputs() {
        int[] outputs = roles.outputs().stream()
                .mapToInt(name -> main.requireNumbers(name, "output"))
                .toArray();
        Set<Integer> taken = new HashSet<>();
        IntStream inMain = inputs.stream().filter(input -> !input.second()).mapToInt(Input::column);
        Stream.of(IntStream.of(sample, time), IntStream.of(space()), inMain, IntStream.of(outputs))
                .flatMapToInt(columns -> columns)
                .filter(column -> column >= 0)
                .forEach(column -> {
                    if (!taken.add(column)) {
                        throw new BadInputException("%s: column '%s' is chosen twice. Give each column one role."
                                .formatted(main.name(), main.column(column).name()));
                    }
                });
        return outputs;
    }

    private Input input(String name, @Nullable Encoding trained) {
        Schema home = second != null && (second.find(name) >= 0 || main.find(name) < 0) ? second : main;
        if (second == null && main.find(name) < 0) {
            throw new BadInputException(
                    "%s has no column '%s' (input). Add it, or give a table of inputs that has it. The columns are: %s.%s"
                            .formatted(main.name(), name, main.listing(), main.advice(name)));
        }
        int column = home.require(name, "input");
        boolean categorical = trained != null
                ? trained.isCategorical(name)
                : roles.categorical().contains(name) || home.column(column).kind() == Column.Kind.TEXT;
        if (!categorical) {
            home.requireNumbers(name, "input");
        }
        return new Input(name, second != null && second.find(name) >= 0, column, categorical);
    }

    private static void requireTimeKind(Schema schema, int column, boolean date, String other) {
        Column.Kind wanted = date ? Column.Kind.DATE_TIME : Column.Kind.NUMBER;
        Column found = schema.column(column);
        if (found.kind() != wanted) {
            throw new BadInputException("%s: column '%s' (time) holds %s, but %s %s. Convert the column to %s."
                    .formatted(
                            schema.name(), found.name(), found.kind().words(), other, wanted.words(), wanted.words()));
        }
    }
}
