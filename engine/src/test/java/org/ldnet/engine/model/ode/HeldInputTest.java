package org.ldnet.engine.model.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.onnx.Exported;
import org.ldnet.engine.testing.RandomModel;

class HeldInputTest {
    /** Three steps of 0.3 come to 0.8999999999999999. */
    @ParameterizedTest
    @ValueSource(strings = {"euler", "rk4"})
    void aStepReadsAValueThatIsSwitchedAtItsStartDespiteRounding(String integrator) throws OrtException {
        Random random = new Random(1);
        Samples samples = RandomModel.samples(random, 3, 0, 1, 1, 5, 4);
        Roles held = samples.encoding().roles().toBuilder().held(List.of("u0")).build();
        Model model = RandomModel.of(
                        random,
                        new Samples(Encoding.of(held), samples.list(), List.of()),
                        "dt=0.3 average-inputs=no integrator=" + integrator)
                .model();
        DoubleFunction<Sample> switched = time -> new Sample(
                "",
                0,
                List.of(new Signal(new double[] {0, time}, new double[] {0, 1}, true)),
                new double[] {1.5},
                new int[] {0, 1},
                new double[0][],
                new double[1][1]);

        double expected = model.predict(switched.apply(0.89))[0][0];

        assertThat(model.predict(switched.apply(0.91))[0][0]).isNotCloseTo(expected, within(1e-6));
        assertThat(model.predict(switched.apply(0.9))[0][0]).isEqualTo(expected);
        try (Exported exported = new Exported(model)) {
            assertThat(exported.run(switched.apply(0.9))[0]).isCloseTo(expected, within(1e-11));
        }
    }
}
