package org.ldnet.knime.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.analysis.Sensitivity;
import org.ldnet.knime.parameters.Fields;

/** A row for an input with a distribution. */
@LoadDefaultsForAbsentFields
final class UncertainInput implements NodeParameters {
    @HorizontalLayout
    interface Choice {}

    @HorizontalLayout
    @After(Choice.class)
    interface Numbers {}

    @Widget(title = "Input", description = InputWidgets.NAME_HELP)
    @Layout(Choice.class)
    @ChoicesProvider(InputWidgets.Names.class)
    @ValueReference(InputWidgets.Name.class)
    String name = "";

    @Widget(title = "Spread", description = "Even over the training range, even between two values, or normal.")
    @Layout(Choice.class)
    @ChoicesProvider(Ranges.class)
    @ValueReference(InputWidgets.Range.class)
    String range = InputEntry.TRAINED;

    @Widget(title = "From", description = InputWidgets.FROM_HELP)
    @Layout(Numbers.class)
    @Effect(predicate = InputWidgets.IsBetween.class, type = Effect.EffectType.SHOW)
    @ValueProvider(InputWidgets.Low.class)
    double from;

    @Widget(title = "To", description = InputWidgets.TO_HELP)
    @Layout(Numbers.class)
    @Effect(predicate = InputWidgets.IsBetween.class, type = Effect.EffectType.SHOW)
    @ValueProvider(InputWidgets.High.class)
    double to = 1;

    @Widget(title = "Mean", description = "The mean of the normal distribution." + InputWidgets.DIGITS)
    @Layout(Numbers.class)
    @Effect(predicate = IsNormal.class, type = Effect.EffectType.SHOW)
    @ValueProvider(Middle.class)
    double mean;

    @Widget(
            title = "Standard deviation",
            description = "The standard deviation of the normal distribution." + InputWidgets.DIGITS)
    @Layout(Numbers.class)
    @Effect(predicate = IsNormal.class, type = Effect.EffectType.SHOW)
    @ValueProvider(Deviation.class)
    double deviation = 1;

    private static UncertainInput of(InputEntry entry) {
        UncertainInput row = new UncertainInput();
        row.name = entry.name();
        row.range = entry.range();
        if (entry.range().equals(InputEntry.NORMAL)) {
            row.mean = entry.first();
            row.deviation = entry.second();
        } else {
            row.from = entry.first();
            row.to = entry.second();
        }
        return row;
    }

    private InputEntry entry() {
        boolean normal = range.equals(InputEntry.NORMAL);
        return new InputEntry(
                Fields.text(name), range, normal ? mean : from, normal ? deviation : to, Optional.empty());
    }

    static UncertainInput[] named(List<String> names) {
        return names.stream().map(InputEntry::named).map(UncertainInput::of).toArray(UncertainInput[]::new);
    }

    /** As the engine takes them. */
    static List<String> texts(UncertainInput[] rows) {
        return entries(rows).map(InputEntry::text).toList();
    }

    private static Stream<InputEntry> entries(UncertainInput[] rows) {
        return Arrays.stream(rows)
                .map(UncertainInput::entry)
                .filter(entry -> !entry.name().isBlank());
    }

    static final class Ranges implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(InputEntry.TRAINED, "Even, as in training"),
                    new StringChoice(InputEntry.BETWEEN, "Even, between two values"),
                    new StringChoice(InputEntry.NORMAL, "Normal"));
        }
    }

    static final class IsNormal implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(InputWidgets.Range.class).isEqualTo(InputEntry.NORMAL);
        }
    }

    static final class Middle extends InputWidgets.Suggestion {
        @Override
        double of(double low, double high) {
            return (low + high) / 2;
        }
    }

    /** Four deviations either way stay within training. */
    static final class Deviation extends InputWidgets.Suggestion {
        @Override
        double of(double low, double high) {
            return (high - low) / 8;
        }
    }

    interface Rows extends ParameterReference<UncertainInput[]> {}

    static final class Next implements StateProvider<UncertainInput> {
        private Supplier<UncertainInput[]> rows = () -> new UncertainInput[0];

        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
            rows = initializer.computeFromValueSupplier(Rows.class);
        }

        @Override
        public UncertainInput computeState(NodeParametersInput input) {
            return of(InputEntry.named(
                    InputWidgets.unused(input, entries(rows.get()).map(InputEntry::name))));
        }
    }

    static final class Stored extends Spelled<UncertainInput[]> {
        Stored() {
            super(Sensitivity.VARY_KEY);
        }

        @Override
        UncertainInput[] read(String text, NodeSettingsRO others) {
            return entries(text)
                    .map(one -> of(InputEntry.read(one, entry -> entry.knots().isEmpty())))
                    .toArray(UncertainInput[]::new);
        }

        @Override
        String write(UncertainInput[] rows) {
            return join(UncertainInput.entries(rows).map(InputEntry::stored));
        }
    }
}
