package org.ldnet.knime.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.knime.parameters.Choices;

/** What the rows of {@link RangedInput} and {@link UncertainInput} share. */
final class InputWidgets {
    static final String NAME_HELP = "One of the model's inputs. It need not be in the tables, and is ignored if it is.";

    /** KNIME's number widget turns a typed 2e8 into 8. */
    static final String DIGITS = " Type it without an exponent: 0.0002, not 2e-4.";

    static final String FROM_HELP = "The lowest value that the input may have." + DIGITS;
    static final String TO_HELP = "The highest value that the input may have." + DIGITS;

    private InputWidgets() {}

    /** The first input that has no row yet; empty if there is none. */
    static String unused(NodeParametersInput input, Stream<String> names) {
        List<String> used = names.toList();
        return ConnectedModel.inputs(input).stream()
                .filter(name -> !used.contains(name))
                .findFirst()
                .orElse("");
    }

    interface Name extends ParameterReference<String> {}

    interface Range extends ParameterReference<String> {}

    static final class Names implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.plain(ConnectedModel.inputs(input));
        }
    }

    static final class IsBetween implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(Range.class).isEqualTo(InputEntry.BETWEEN);
        }
    }

    /** Starts a number field from the training range, whenever the row's input or kind of range is changed. */
    abstract static class Suggestion implements StateProvider<Double> {
        private Supplier<String> name = () -> "";

        abstract double of(double low, double high);

        @Override
        public final void init(StateProviderInitializer initializer) {
            name = initializer.computeFromValueSupplier(Name.class);
            initializer.computeOnValueChange(Range.class);
        }

        @Override
        public final Double computeState(NodeParametersInput input) {
            double[] range = ConnectedModel.trained(input, name.get());
            return BigDecimal.valueOf(of(range[0], range[1]))
                    .round(MathContext.DECIMAL32)
                    .doubleValue();
        }
    }

    static final class Low extends Suggestion {
        @Override
        double of(double low, double high) {
            return low;
        }
    }

    static final class High extends Suggestion {
        @Override
        double of(double low, double high) {
            return high;
        }
    }
}
