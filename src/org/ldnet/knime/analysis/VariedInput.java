package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.OptionalWidget;
import org.ldnet.knime.parameters.Fields;

/** A row for an input whose value is sought. */
@LoadDefaultsForAbsentFields
final class VariedInput extends RangedInput {
    @After(Numbers.class)
    interface Signal {}

    @Widget(
            title = "Changes over time (number of knots)",
            description = "Makes the input a signal through this many values, evenly spaced over each sample."
                    + " Otherwise it is a constant.")
    @Layout(Signal.class)
    @OptionalWidget(defaultProvider = Knots.class)
    Optional<Integer> knots = Optional.empty();

    private static VariedInput of(InputEntry entry) {
        VariedInput row = new VariedInput();
        row.show(entry);
        row.knots = entry.knots();
        return row;
    }

    @Override
    InputEntry entry() {
        return new InputEntry(Fields.text(name), range, from, to, knots);
    }

    static VariedInput[] named(List<String> names) {
        return names.stream().map(InputEntry::named).map(VariedInput::of).toArray(VariedInput[]::new);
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
            return of(next(input, rows.get()));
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
            return stored(rows);
        }
    }
}
