package org.ldnet.engine.testing;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.ModelFamilies;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.Trained;
import org.ldnet.engine.training.TrainingJob;
import org.ldnet.engine.training.TrainingMonitor;

/** Training jobs for tests that look at what a family hands back. */
public final class Jobs {
    private Jobs() {}

    public static Trained train(Samples samples, String options, Path checkpoints, TrainingMonitor monitor) {
        TrainingSettings settings = Settings.of(options);
        return ModelFamilies.of(settings)
                .train(new TrainingJob(
                        settings, samples, samples.with(List.of()), null, null, checkpoints, monitor, new HashSet<>()));
    }

    public static TrainingMonitor stopAfter(int reports) {
        AtomicInteger seen = new AtomicInteger();
        AtomicInteger step = new AtomicInteger();
        return new TrainingMonitor() {
            @Override
            public void progress(Progress progress) {
                // A report without new steps only says that a long stage is going on. The verdict's training counts
                // none.
                if (progress.step() > step.getAndSet(progress.step())
                        || progress.activity().startsWith("checking")) {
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
