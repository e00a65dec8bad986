package org.ldnet.knime.learner;

import java.util.Locale;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.knime.node.ProgressBar;

/** Shows training in a node's progress bar, and passes a cancel on to it. */
public record NodeMonitor(ProgressBar bar) implements TrainingMonitor {
    public NodeMonitor(ExecutionMonitor exec) {
        this(new ProgressBar(exec));
    }

    @Override
    public void progress(Progress progress) {
        bar.show(
                progress.fraction(),
                "Step " + progress.step() + error("training", progress.trainingError())
                        + error("validation", progress.validationError()) + " (" + progress.activity() + ")");
    }

    private static String error(String kind, double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, ", %s NRMSE %.3g", kind, value);
    }

    @Override
    public boolean stopRequested() {
        return bar.isCancelled();
    }
}
