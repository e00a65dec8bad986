package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;

/** Divides whole samples between training and scoring. */
final class Folds {
    record Fold(Samples training, Samples heldOut) {}

    private Folds() {}

    /** Every sample is held out once. The folds' sizes differ by one at most. */
    static List<Fold> split(Samples samples, int count, long seed) {
        List<Sample> all = samples.list();
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, all.size()).boxed().toList());
        Collections.shuffle(places, new Random(seed));
        List<Fold> folds = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            List<Sample> training = new ArrayList<>();
            List<Sample> heldOut = new ArrayList<>();
            for (int i = 0; i < all.size(); i++) {
                (places.get(i) % count == fold ? heldOut : training).add(all.get(i));
            }
            folds.add(new Fold(samples.with(training), samples.with(heldOut)));
        }
        return folds;
    }
}
