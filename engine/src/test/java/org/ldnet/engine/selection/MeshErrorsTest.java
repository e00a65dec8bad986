package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.data.snapshots.WholeFields;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.RunErrors;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.HeatedPlate;

class MeshErrorsTest {
    @Test
    void everyHeldOutRunCountsHoweverManyThereAre() {
        Model model = HeatedPlate.model();
        Samples samples = new HeatedPlate(14).samples(12, 62);
        List<Sample> runs = samples.list();
        Snapshots truth = WholeFields.required(runs, "The test").compress(runs, warning -> {});

        MeshErrors errors = MeshErrors.of(List.of(new HeldOut(model, new Fold(List.of(), runs))), truth);

        assertThat(errors.rmse().orElseThrow()[0]).isCloseTo(Fields.rmse(model, samples, 0), withinPercentage(1));
        List<RunErrors> listed =
                errors.runs().stream().filter(run -> run.output().equals("T")).toList();
        assertThat(listed).hasSameSizeAs(runs);
        for (int run = 0; run < runs.size(); run++) {
            Sample sample = runs.get(run);
            double largest = MathArrays.distanceInf(model.predict(sample)[0], sample.outputs()[0]);
            assertThat(listed.get(run).largest()).isCloseTo(largest, withinPercentage(2));
            LargestError place = errors.largest().get(errors.runs().indexOf(listed.get(run)));
            double[] times = sample.rowTimes();
            int there = IntStream.range(0, sample.rows())
                    .filter(row -> sample.origin() + times[row] == place.time()
                            && Arrays.stream(sample.coordinates())
                                    .map(axis -> axis[row])
                                    .toList()
                                    .equals(place.point()))
                    .findFirst()
                    .orElseThrow();
            assertThat(Math.abs(model.predict(sample)[0][there] - sample.outputs()[0][there]))
                    .isCloseTo(largest, withinPercentage(4));
        }
    }
}
