package org.ldnet.cli.paper;

import java.util.function.Function;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.training.TrainingResult;

/**
 * A trained method in {@code reproduce}, and its errors so far.
 *
 * @param predictor gives {@code [output][row]}
 * @param weights as text, since POD-DEIM has none
 */
record Contender(
        String name, Function<Sample, double[][]> predictor, String weights, double seconds, TestErrors errors) {
    static Contender of(TrainingResult result) {
        Model model = result.model();
        return new Contender(
                ModelKind.label(model.chosenSettings()),
                model::predict,
                String.valueOf(model.weights()),
                result.seconds(),
                new TestErrors(model));
    }
}
