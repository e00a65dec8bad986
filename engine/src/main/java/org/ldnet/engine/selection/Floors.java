package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Gives a trained model a floor under each output that is never negative, and comes down to zero and stays there. One that only
 * starts from zero, or is held there at a wall, may well turn negative under other inputs.
 */
public final class Floors {
    private static final int LEAST_LANDINGS = 3;

    private Floors() {}

    /** A table of modes takes none. */
    public static Model add(Model model, List<Sample> samples) {
        if (!model.settings().value(TrainingSettings.FIND_FLOOR)
                || model.kind() != ModelKind.LDNET
                || model.modes().isPresent()) {
            return model;
        }
        Domain domain = model.domain()
                .withFloors(output -> model.outputMin(output) == 0
                        && samples.stream()
                                        .mapToInt(sample -> landings(sample, output))
                                        .sum()
                                >= LEAST_LANDINGS
                        && samples.stream()
                                .flatMapToDouble(sample -> Arrays.stream(sample.outputs()[output]))
                                .noneMatch(value -> value < 0));
        return domain.outputs().stream().noneMatch(Domain.Column::floored)
                ? model
                : model.with(model.networks().stream()
                        .map(member -> new Member(
                                new Architecture(member.architecture().spec(), domain), member.weights()))
                        .toList());
    }

    /** How often a point is positive, and then zero in two frames. */
    private static int landings(Sample sample, int output) {
        int[] starts = sample.frameStart();
        double[] values = sample.outputs()[output];
        int count = 0;
        for (int frame = 2; frame < sample.frames(); frame++) {
            int size = starts[frame + 1] - starts[frame];
            boolean alike = starts[frame] - starts[frame - 1] == size && starts[frame - 1] - starts[frame - 2] == size;
            for (int row = starts[frame]; alike && row < starts[frame + 1]; row++) {
                int own = row;
                boolean lands = values[row] == 0 && values[row - size] == 0 && values[row - 2 * size] > 0;
                count +=
                        lands && Arrays.stream(sample.coordinates()).allMatch(axis -> axis[own] == axis[own - 2 * size])
                                ? 1
                                : 0;
            }
        }
        return count;
    }
}
