package org.ldnet.engine.training;

import org.ldnet.engine.data.Api;

/** Watches a training run and may stop it. */
@Api
public interface TrainingMonitor {
    /** Reports nothing and never stops. */
    TrainingMonitor NONE = new TrainingMonitor() {};

    /** Called on the thread that started the training. */
    default void progress(Progress progress) {}

    /** Asked very often, from any thread. Once it is true, training soon returns its best model so far. */
    default boolean stopRequested() {
        return false;
    }
}
