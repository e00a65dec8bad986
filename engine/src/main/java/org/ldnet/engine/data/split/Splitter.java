package org.ldnet.engine.data.split;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

/** Sets a share aside for testing. A seed must go on giving the same split, since saved workflows rely on it. */
public final class Splitter {
    /** The items on each side of a test split. */
    public record Sides<T>(List<T> training, List<T> test) {}

    private Splitter() {}

    /** A random share of two or more items for testing: at least one, and never all. */
    public static <T> Sides<T> randomShare(List<T> items, double share, long seed) {
        List<T> all = shuffled(items, seed);
        int count = (int) Math.min(all.size(), Math.max(1, Math.min(all.size() - 1, Math.round(share * all.size()))));
        return new Sides<>(all.subList(count, all.size()), all.subList(0, count));
    }

    /** Refuses a test share that leaves one side empty. */
    public static void requireShare(double share) {
        if (!(share > 0 && share < 1)) {
            throw new BadInputException(
                    "The test share is " + Text.number(share) + ". Give a number between 0 and 1, such as 0.2.");
        }
    }

    private static <T> List<T> shuffled(List<T> items, long seed) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, new Random(seed));
        return copy;
    }
}
