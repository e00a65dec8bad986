package org.ldnet.engine.tuning;

import org.ldnet.engine.data.Api;

/** Watches a search and may stop it. */
@Api
public interface TuningMonitor {
    /** Reports nothing and never stops. */
    TuningMonitor NONE = new TuningMonitor() {};

    /**
     * Called about once a second or more, on the thread that started the search.
     *
     * @param fraction the share of the work that is done
     * @param activity what is going on, in words for the user
     */
    default void progress(double fraction, String activity) {}

    /** Asked very often, from any thread. Once it is true, the search soon returns its best model so far. */
    default boolean stopRequested() {
        return false;
    }
}
