package org.ldnet.engine.testing;

import java.util.concurrent.atomic.AtomicInteger;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingMonitor;

/** Stops trainings in tests. */
public final class Jobs {
    private Jobs() {}

    public static TrainingMonitor stopAfter(int reports) {
        AtomicInteger seen = new AtomicInteger();
        AtomicInteger step = new AtomicInteger();
        return new TrainingMonitor() {
            @Override
            public void progress(Progress progress) {
                // A report without new steps only says that a long stage is going on.
                if (progress.step() > step.getAndSet(progress.step())) {
                    seen.incrementAndGet();
                }
            }

            @Override
            public boolean stopRequested() {
                return seen.get() >= reports;
            }
        };
    }
}
