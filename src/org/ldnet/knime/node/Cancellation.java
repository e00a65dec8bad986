package org.ldnet.knime.node;

import java.util.concurrent.CancellationException;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** KNIME's cancel button, in forms that pass through the engine. */
public final class Cancellation {
    private Cancellation() {}

    public static boolean requested(ExecutionMonitor monitor) {
        try {
            monitor.checkCanceled();
            return false;
        } catch (CanceledExecutionException e) {
            return true;
        }
    }

    /** Ends the node's work if the user has cancelled it. */
    public static void check(ExecutionMonitor monitor) {
        if (requested(monitor)) {
            throw new CancellationException();
        }
    }
}
