package org.ldnet.knime.node;

import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.ReadProgress;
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

    /** For a long reading, which then ends on a cancel. */
    public static ReadProgress reading(ExecutionMonitor exec) {
        return (share, activity) -> {
            Cancellation.check(exec);
            exec.setMessage(Double.isNaN(share) ? activity : activity + ", " + Math.round(100 * share) + "%");
        };
    }

    public boolean isCancelled() {
        return Cancellation.requested(exec);
    }
}
