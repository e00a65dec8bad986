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
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.knime.parameters.Fields;

/** A row for an input whose value is sought. */
@LoadDefaultsForAbsentFields
final class VariedInput implements NodeParameters {
    @HorizontalLayout
    interface Choice {}

    @HorizontalLayout
    @After(Choice.class)
    @Effect(predicate = InputWidgets.IsBetween.class, type = Effect.EffectType.SHOW)
    interface Numbers {}

    @After(Numbers.class)
    interface Signal {}

    @Widget(title = "Input", description = InputWidgets.NAME_HELP)
    @Layout(Choice.class)
    @ChoicesProvider(InputWidgets.Names.class)
    @ValueReference(InputWidgets.Name.class)
    String name = "";

    @Widget(title = "Range", description = "Where the input's value is sought.")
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

    @Widget(
            title = "Changes over time (number of knots)",
            description = "Makes the input a signal through this many values, evenly spaced over each sample."
                    + " Otherwise it is a constant.")
    @Layout(Signal.class)
    @OptionalWidget(defaultProvider = Knots.class)
    Optional<Integer> knots = Optional.empty();

    private static VariedInput of(InputEntry entry) {
        VariedInput row = new VariedInput();
        row.name = entry.name();
        row.range = entry.range();
        row.from = entry.first();
        row.to = entry.second();
        row.knots = entry.knots();
        return row;
    }

    private InputEntry entry() {
        return new InputEntry(Fields.text(name), range, from, to, knots);
    }

    static VariedInput[] named(List<String> names) {
        return names.stream().map(InputEntry::named).map(VariedInput::of).toArray(VariedInput[]::new);
    }

    /** As the engine takes them. */
    static List<String> texts(VariedInput[] rows) {
        return entries(rows).map(InputEntry::text).toList();
    }

    private static Stream<InputEntry> entries(VariedInput[] rows) {
        return Arrays.stream(rows)
                .map(VariedInput::entry)
                .filter(entry -> !entry.name().isBlank());
    }

    static final class Ranges implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(InputEntry.TRAINED, "As in training"),
                    new StringChoice(InputEntry.BETWEEN, "Between two values"));
        }
    }

    static final class Knots implements OptionalWidget.DefaultValueProvider<Integer> {
        @Override
        public Integer computeState(NodeParametersInput input) {
            return 5;
        }
    }

    interface Rows extends ParameterReference<VariedInput[]> {}

    static final class Next implements StateProvider<VariedInput> {
        private Supplier<VariedInput[]> rows = () -> new VariedInput[0];

        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
            rows = initializer.computeFromValueSupplier(Rows.class);
        }

        @Override
        public VariedInput computeState(NodeParametersInput input) {
            return of(InputEntry.named(
                    InputWidgets.unused(input, entries(rows.get()).map(InputEntry::name))));
        }
    }

    abstract static class Stored extends Spelled<VariedInput[]> {
        Stored(String key) {
            super(key);
        }

        @Override
        VariedInput[] read(String text, NodeSettingsRO others) {
            return entries(text)
                    .map(one -> of(InputEntry.read(one, entry -> !entry.range().equals(InputEntry.NORMAL))))
                    .toArray(VariedInput[]::new);
        }

        @Override
        String write(VariedInput[] rows) {
            return join(VariedInput.entries(rows).map(InputEntry::stored));
        }
    }
}
