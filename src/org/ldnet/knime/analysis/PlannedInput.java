package org.ldnet.knime.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.analysis.RunPlanner;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;

/** A row for an input of planned runs. Its name is chosen from the model's, or typed if there is no model. */
@LoadDefaultsForAbsentFields
final class PlannedInput implements NodeParameters {
    private static final String FIXED = "fixed";
    private static final String SMOOTH = "smooth";
    private static final String STEPS = "steps";
    private static final String CONSTANT = "constant";
    private static final Optional<Integer> ONE_KNOT = Optional.of(1);

    @HorizontalLayout
    interface Choice {}

    @HorizontalLayout
    @After(Choice.class)
    @Effect(predicate = InputWidgets.IsBetween.class, type = Effect.EffectType.SHOW)
    interface Numbers {}

    @After(Numbers.class)
    interface Motion {}

    @Widget(title = "Input", description = "One of the model's inputs.")
    @Layout(Choice.class)
    @ChoicesProvider(Names.class)
    @ValueReference(InputWidgets.Name.class)
    @Effect(predicate = HasModel.class, type = Effect.EffectType.SHOW)
    String chosen = "";

    @Widget(title = "Name", description = "The name of the input's column.")
    @Layout(Choice.class)
    @Effect(predicate = HasModel.class, type = Effect.EffectType.HIDE)
    String typed = "";

    /** What both of those started with, which tells the one that has been changed. */
    String loaded = "";

    @Widget(title = "Range", description = "The values that the input may take.")
    @Layout(Choice.class)
    @ChoicesProvider(Ranges.class)
    @ValueReference(InputWidgets.Range.class)
    String range = InputEntry.TRAINED;

    @Widget(title = "From", description = InputWidgets.FROM_HELP)
    @Layout(Numbers.class)
    @ValueProvider(InputWidgets.Low.class)
    double from;

    @Widget(title = "To", description = InputWidgets.TO_HELP)
    @Layout(Numbers.class)
    @ValueProvider(InputWidgets.High.class)
    double to = 1;

    @Widget(title = "Value", description = "The number that the input has in all runs, or one of a model's categories.")
    @Layout(Motion.class)
    @Effect(predicate = IsFixed.class, type = Effect.EffectType.SHOW)
    String value = "";

    @Widget(title = "Within a run", description = "How the input moves, if the runs have a duration.")
    @Layout(Motion.class)
    @ChoicesProvider(Motions.class)
    @ValueReference(Moves.class)
    @Effect(predicate = IsFixed.class, type = Effect.EffectType.HIDE)
    String motion = SMOOTH;

    @Widget(
            title = "Number of knots",
            description = "Makes the signal pass through this many values. Otherwise it has slow and quick changes.")
    @Layout(Motion.class)
    @OptionalWidget(defaultProvider = VariedInput.Knots.class)
    @Effect(predicate = IsStill.class, type = Effect.EffectType.HIDE)
    @Advanced
    Optional<Integer> knots = Optional.empty();

    @Widget(
            title = "Largest change per unit of time",
            description = "How fast the input may rise or fall." + InputWidgets.DIGITS)
    @Layout(Motion.class)
    @OptionalWidget(defaultProvider = Rate.class)
    @Effect(predicate = IsStill.class, type = Effect.EffectType.HIDE)
    Optional<Double> rate = Optional.empty();

    @Widget(title = "Unit of time", description = AmountEntry.UNIT_HELP)
    @Layout(Motion.class)
    @ChoicesProvider(AmountEntry.Units.class)
    @Effect(predicate = IsStill.class, type = Effect.EffectType.HIDE)
    @Advanced
    String per = AmountEntry.OWN;

    private static PlannedInput of(InputEntry entry) {
        PlannedInput row = new PlannedInput();
        row.loaded = entry.name();
        row.typed = entry.name();
        row.chosen = entry.name();
        row.range = entry.range();
        row.from = entry.first();
        row.to = entry.second();
        if (entry.knots().equals(ONE_KNOT)) {
            row.motion = CONSTANT;
        } else {
            row.knots = entry.knots();
        }
        return row;
    }

    private String name() {
        return Fields.text(loaded.equals(chosen) ? typed : chosen).strip();
    }

    private InputEntry entry() {
        return new InputEntry(name(), range, from, to, CONSTANT.equals(motion) ? ONE_KNOT : knots);
    }

    private static Stream<PlannedInput> named(PlannedInput[] rows, boolean fixed) {
        return Arrays.stream(rows).filter(row -> !row.name().isEmpty() && FIXED.equals(row.range) == fixed);
    }

    static Stream<InputEntry> varied(PlannedInput[] rows) {
        return named(rows, false).map(PlannedInput::entry);
    }

    static Stream<String> rates(PlannedInput[] rows) {
        return named(rows, false)
                .filter(row -> !CONSTANT.equals(row.motion))
                .flatMap(row -> Stream.ofNullable(new AmountEntry(row.rate, row.per).text(AmountEntry.RATE))
                        .map(rate -> row.name() + "=" + rate));
    }

    static Stream<String> held(PlannedInput[] rows) {
        return named(rows, false).filter(row -> STEPS.equals(row.motion)).map(PlannedInput::name);
    }

    static Stream<String> fixed(PlannedInput[] rows) {
        return named(rows, true).map(row -> row.name() + "=" + Fields.text(row.value));
    }

    private static List<String> inputs(NodeParametersInput input) {
        return ConnectedModel.encoding(input)
                .map(encoding -> encoding.roles().inputs())
                .orElse(List.of());
    }

    interface Rows extends ParameterReference<PlannedInput[]> {}

    interface Moves extends ParameterReference<String> {}

    static final class Names implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.plain(inputs(input));
        }
    }

    static final class Ranges implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(
                            new RangedInput.Ranges().computeState(input).stream(),
                            Stream.of(new StringChoice(FIXED, "One value")))
                    // The first is the range of training.
                    .skip(inputs(input).isEmpty() ? 1 : 0)
                    .toList();
        }
    }

    static final class Motions implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(SMOOTH, inputs(input).isEmpty() ? "Moves smoothly" : "Moves as in training"),
                    new StringChoice(STEPS, "Moves in steps"),
                    new StringChoice(CONSTANT, "Stays constant"));
        }
    }

    static final class Rate implements OptionalWidget.DefaultValueProvider<Double> {
        @Override
        public Double computeState(NodeParametersInput input) {
            return 1.0;
        }
    }

    static final class HasModel implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getConstant(input -> !inputs(input).isEmpty());
        }
    }

    static final class IsFixed implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(InputWidgets.Range.class).isEqualTo(FIXED);
        }
    }

    static final class IsStill implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return new IsFixed().init(i).or(i.getString(Moves.class).isEqualTo(CONSTANT));
        }
    }

    static final class Next implements StateProvider<PlannedInput> {
        private Supplier<PlannedInput[]> rows = () -> new PlannedInput[0];

        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
            rows = initializer.computeFromValueSupplier(Rows.class);
        }

        @Override
        public PlannedInput computeState(NodeParametersInput input) {
            return of(
                    inputs(input).isEmpty()
                            ? new InputEntry(
                                    "input" + (rows.get().length + 1), InputEntry.BETWEEN, 0, 1, Optional.empty())
                            : InputEntry.named(InputWidgets.unused(
                                    input, Arrays.stream(rows.get()).map(PlannedInput::name))));
        }
    }

    /** Stores the rows as the command line's four lists, each of which a flow variable can set. */
    static final class Stored implements NodeParametersPersistor<PlannedInput[]> {
        @Override
        public PlannedInput[] load(NodeSettingsRO settings) {
            List<PlannedInput> rows = new ArrayList<>();
            for (String text : list(settings, RunPlanner.VARY_KEY)) {
                rows.add(of(InputEntry.read(text, entry -> !entry.range().equals(InputEntry.NORMAL))));
            }
            for (String name : list(settings, RunPlanner.HOLD_KEY)) {
                signal(rows, name).motion = STEPS;
            }
            for (String text : list(settings, RunPlanner.RATE_KEY)) {
                PlannedInput row = signal(rows, before(text));
                AmountEntry rate = AmountEntry.read(after(text), AmountEntry.RATE);
                row.rate = rate.number();
                row.per = rate.unit();
            }
            for (String text : list(settings, RunPlanner.FIX_KEY)) {
                PlannedInput row = of(InputEntry.named(before(text)));
                row.range = FIXED;
                row.value = after(text);
                rows.add(row);
            }
            return rows.toArray(PlannedInput[]::new);
        }

        private static List<String> list(NodeSettingsRO settings, String key) {
            return Spelled.entries(settings.getString(key, "")).toList();
        }

        private static String before(String text) {
            return text.replaceFirst("\\s*=[^=]*$", "");
        }

        private static String after(String text) {
            return text.substring(text.lastIndexOf('=') + 1).strip();
        }

        /** The row of a signal. One that the list lacks is added, and varies as in training. */
        private static PlannedInput signal(List<PlannedInput> rows, String name) {
            for (PlannedInput row : rows) {
                if (row.name().equals(name) && !CONSTANT.equals(row.motion)) {
                    return row;
                }
            }
            PlannedInput added = of(InputEntry.named(name));
            rows.add(added);
            return added;
        }

        @Override
        public void save(PlannedInput[] rows, NodeSettingsWO settings) {
            settings.addString(RunPlanner.VARY_KEY, Spelled.join(varied(rows).map(InputEntry::stored)));
            settings.addString(RunPlanner.RATE_KEY, Spelled.join(rates(rows)));
            settings.addString(RunPlanner.HOLD_KEY, Spelled.join(held(rows)));
            settings.addString(RunPlanner.FIX_KEY, Spelled.join(fixed(rows)));
        }

        @Override
        public String[][] getConfigPaths() {
            return new String[][] {
                {RunPlanner.VARY_KEY}, {RunPlanner.RATE_KEY}, {RunPlanner.HOLD_KEY}, {RunPlanner.FIX_KEY}
            };
        }
    }
}
