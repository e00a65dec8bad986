package org.ldnet.knime.node;

import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.training.TimeLeft;

/** A node's progress bar, with the time left after its text. */
public final class ProgressBar {
    private final ExecutionMonitor exec;
    private final TimeLeft timeLeft = new TimeLeft();

    public ProgressBar(ExecutionMonitor exec) {
        this.exec = exec;
    }

    public synchronized void show(double fraction, String text) {
        exec.setProgress(
                fraction, text + timeLeft.at(fraction).map(left -> ", " + left).orElse(""));
    }

    public boolean isCancelled() {
        return Cancellation.requested(exec);
    }
}
