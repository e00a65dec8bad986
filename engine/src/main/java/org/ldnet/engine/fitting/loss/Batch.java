package org.ldnet.engine.fitting.loss;

import java.util.Comparator;
import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Points;
import org.ldnet.engine.model.ode.Forcing;

/** Some observations, laid out for the kernels and weighted so that their loss estimates that of all observations. */
public final class Batch {
    /** One term on up to a block of points, in order of time. */
    record Block(List<Points> copies, Term term) {
        int count() {
            return copies.get(0).count();
        }

        int residuals() {
            return count() * term.residuals();
        }
    }

    /** Some rows of one sample, the root of each one's weight, and their blocks, those of the error first. */
    record Part(Sample sample, Forcing forcing, int[] rows, double[] roots, List<Block> blocks) {}

    /** Longest first, as the dynamics want. */
    final List<Part> parts;

    final List<Forcing> forcings;

    Batch(List<Part> parts) {
        this.parts = parts.stream()
                .sorted(Comparator.comparingInt(part -> -part.forcing().steps()))
                .toList();
        forcings = this.parts.stream().map(Part::forcing).toList();
    }
}
