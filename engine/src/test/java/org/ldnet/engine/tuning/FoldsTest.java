package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Splitter;

class FoldsTest {

    @Property(tries = 50, seed = "1")
    void everySampleIsHeldOutOnceAndIsNeverOnBothSides(
            @ForAll @IntRange(min = 2, max = 8) int folds, @ForAll @IntRange(max = 20) int extra, @ForAll long seed) {
        Samples samples = Toy.samples(folds + extra, 1);
        List<Sample> heldOut = new ArrayList<>();
        for (Fold fold : Splitter.forTuning(folds + extra, folds, seed).folds(samples.list(), false)) {
            List<Sample> held = fold.heldOut();
            assertThat(held).hasSizeBetween((folds + extra) / folds, (folds + extra) / folds + 1);
            assertThat(fold.training()).doesNotContainAnyElementsOf(held).hasSize(folds + extra - held.size());
            heldOut.addAll(held);
        }
        assertThat(heldOut).containsExactlyInAnyOrderElementsOf(samples.list());
    }
}
