package org.ldnet.engine.loss;

import java.util.List;
import org.ldnet.engine.network.Drive;
import org.ldnet.engine.network.Points;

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

    /** Blocks of one sample. */
    record Part(Drive drive, List<Block> blocks, int lastStep) {
        Part(Drive drive, List<Block> blocks) {
            this(
                    drive,
                    blocks,
                    blocks.stream()
                            .mapToInt(block -> block.copies().get(0).lastStep())
                            .max()
                            .orElse(0));
        }
    }

    final List<Part> parts;

    Batch(List<Part> parts) {
        this.parts = parts;
    }
}
