package org.ldnet.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.io.Wanted;
import picocli.CommandLine.Option;

/** The flags that give columns their roles in training. */
final class RoleOptions {
    @Option(
            names = "--sample",
            paramLabel = "COLUMN",
            converter = Names.SingleConverter.class,
            description = "Tells runs or records apart. Without it the table is one sample.")
    @Nullable
    String sample;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            converter = Names.SingleConverter.class,
            description = "The time: numbers or dates, or two columns as in Date,Time. Without it the runs are steady.")
    String time = "";

    @Option(
            names = "--space",
            paramLabel = "COLUMN",
            description = "Up to three coordinates, separated by commas.",
            converter = Names.Converter.class)
    List<Names> space = new ArrayList<>();

    @Option(
            names = "--" + Roles.POINT_INPUTS_KEY,
            paramLabel = "COLUMN",
            description = Roles.POINT_INPUTS_HELP,
            converter = Names.Converter.class)
    List<Names> pointInputs = new ArrayList<>();

    @Option(
            names = "--input",
            paramLabel = "COLUMN",
            description = "The signals and parameters that drive the field.",
            converter = Names.Converter.class)
    List<Names> inputs = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "COLUMN",
            required = true,
            description = "The values to predict.",
            converter = Names.Converter.class)
    List<Names> outputs = new ArrayList<>();

    @Option(
            names = "--" + Roles.HELD_KEY,
            paramLabel = "COLUMN",
            description = Roles.HELD_HELP,
            converter = Names.Converter.class)
    List<Names> held = new ArrayList<>();

    @Option(
            names = "--" + Roles.CATEGORICAL_KEY,
            paramLabel = "COLUMN",
            description = Roles.CATEGORICAL_HELP,
            converter = Names.Converter.class)
    List<Names> categorical = new ArrayList<>();

    @Option(names = "--" + Windows.WINDOW_KEY, paramLabel = "LENGTH", description = Windows.WINDOW_HELP)
    @Nullable
    String window;

    @Option(names = "--" + Windows.WARM_UP_KEY, paramLabel = "LENGTH", description = Windows.WARM_UP_HELP)
    @Nullable
    String warmUp;

    @Option(names = "--" + Roles.KEEP_SUSPECT_KEY, description = Roles.KEEP_SUSPECT_HELP)
    boolean keepSuspects;

    /** The flags that give these roles, for a message. */
    static String flags(Roles roles) {
        Map<String, List<String>> flags = new LinkedHashMap<>();
        flags.put("sample", Stream.ofNullable(roles.sample()).toList());
        flags.put("time", Stream.ofNullable(TimeColumn.name(roles)).toList());
        flags.put("space", roles.space());
        flags.put(Roles.POINT_INPUTS_KEY, roles.pointInputs());
        flags.put("input", roles.inputs());
        flags.put("output", roles.outputs());
        flags.put(Roles.HELD_KEY, roles.held());
        flags.put(Roles.CATEGORICAL_KEY, roles.categorical());
        flags.values().removeIf(List::isEmpty);
        String text = flags.entrySet().stream()
                .map(flag -> "--" + flag.getKey() + " " + String.join(",", flag.getValue()))
                .collect(Collectors.joining(" "));
        return text
                + (roles.windows().equals(Windows.NONE)
                        ? ", with no window or warm-up."
                        : roles.windows().warmUp() == 0
                                ? ", with its window and a warm-up of 0 (0d for dates)."
                                : ", with its window and warm-up.");
    }

    /** The columns to look for in the observations, before it is known which commas belong to names. */
    Wanted observations() {
        List<String> others = Stream.of(space, pointInputs, inputs, outputs)
                .flatMap(names -> Names.possible(names).stream())
                .toList();
        return new Wanted(sample, time, Names.all(outputs), others, Names.all(space), false);
    }

    Wanted inputs() {
        return new Wanted(sample, time, Names.possible(inputs), List.of())
                .beside(observations().all());
    }

    Roles roles(Predicate<String> isColumn) {
        return Roles.builder()
                .sample(sample)
                .time(time)
                .steady(time.isEmpty())
                .space(Names.in(space, isColumn))
                .pointInputs(Names.in(pointInputs, isColumn))
                .inputs(Names.in(inputs, isColumn))
                .outputs(Names.in(outputs, isColumn))
                .held(Names.in(held, isColumn))
                .categorical(Names.in(categorical, isColumn))
                .windows(Windows.parse(window, warmUp))
                .keepSuspects(keepSuspects)
                .build();
    }
}
