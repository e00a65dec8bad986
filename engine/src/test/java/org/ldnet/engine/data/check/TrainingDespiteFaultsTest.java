package org.ldnet.engine.data.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

class TrainingDespiteFaultsTest {
    private static final double CLEAN = error(Rig.PLAIN, Rig.ROLES);

    /** Against the clean readings. */
    private static double error(Rig rig, Roles roles) {
        Model model = new Learner(Settings.of(
                        "threads=1 members=1 latent=2 linear-path=no dt=1 dt-ref=9 alpha=1e-6 iterations=20"))
                .withoutVerdict()
                .train(SampleReader.read(rig.table(), null, roles))
                .model();
        return new Errors().add(model, Rig.PLAIN.read().list()).rmse();
    }

    static Stream<Rig> faults() {
        return Stream.of(
                Rig.PLAIN.output(2, 70, 70, -9999), Rig.PLAIN.output(3, 90, 199, 23.5), Rig.PLAIN.input(70, 70, -9999));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aBadCellOrAStuckSensorGivesAsGoodAModelAsTheCleanTable(Rig faulty) {
        assertThat(error(faulty, Rig.ROLES)).isLessThan(1.1 * CLEAN);
        assertThat(error(faulty, Rig.ROLES.toBuilder().keepSuspects(true).build()))
                .isGreaterThan(1.1 * CLEAN);
    }
}
