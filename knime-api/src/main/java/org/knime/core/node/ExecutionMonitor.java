package org.knime.core.node;

public class ExecutionMonitor {
    public native void checkCanceled() throws CanceledExecutionException;

    public native void setProgress(double fraction, String message);

    public native void setMessage(String message);
}
