package org.ldnet.knime.analysis;

import java.util.function.Supplier;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.ldnet.engine.analysis.SensorPlacer;

/** A row for an input that nobody measures. */
@LoadDefaultsForAbsentFields
final class UnknownInput extends RangedInput {
    private static UnknownInput of(InputEntry entry) {
        UnknownInput row = new UnknownInput();
        row.show(entry);
        return row;
    }

    interface Rows extends ParameterReference<UnknownInput[]> {}

    static final class Next implements StateProvider<UnknownInput> {
        private Supplier<UnknownInput[]> rows = () -> new UnknownInput[0];

        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
            rows = initializer.computeFromValueSupplier(Rows.class);
        }

        @Override
        public UnknownInput computeState(NodeParametersInput input) {
            return of(next(input, rows.get()));
        }
    }

    static final class Stored extends Spelled<UnknownInput[]> {
        Stored() {
            super(SensorPlacer.UNKNOWN_KEY);
        }

        @Override
        UnknownInput[] read(String text, NodeSettingsRO others) {
            return entries(text)
                    .map(one -> of(InputEntry.read(
                            one,
                            entry -> entry.knots().isEmpty() && !entry.range().equals(InputEntry.NORMAL))))
                    .toArray(UnknownInput[]::new);
        }

        @Override
        String write(UnknownInput[] rows) {
            return stored(rows);
        }
    }
}
