package org.ldnet.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Windows;
import picocli.CommandLine.Option;

/** The flags that give columns their roles in training. */
final class RoleOptions {
    @Option(
            names = "--sample",
            paramLabel = "COLUMN",
            description = "Tells runs or records apart. Without it the table is one sample.")
    @Nullable
    String sample;

    @Option(names = "--time", paramLabel = "COLUMN", required = true, description = "The time: numbers or dates.")
    String time = "";

    @Option(
            names = "--space",
            paramLabel = "COLUMN",
            description = "Up to three coordinates, separated by commas.",
            converter = Names.Converter.class)
    List<Names> space = new ArrayList<>();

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
        flags.put("time", List.of(roles.time()));
        flags.put("space", roles.space());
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
                        : ", with its window and warm-up.");
    }

    Roles roles() {
        return Roles.builder()
                .sample(sample)
                .time(time)
                .space(Names.all(space))
                .inputs(Names.all(inputs))
                .outputs(Names.all(outputs))
                .held(Names.all(held))
                .categorical(Names.all(categorical))
                .windows(Windows.parse(window, warmUp))
                .keepSuspects(keepSuspects)
                .build();
    }
}
