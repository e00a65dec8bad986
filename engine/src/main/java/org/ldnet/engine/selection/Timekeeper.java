package org.ldnet.engine.selection;

/** Keeps a race's time, and tells the user how it goes. Only {@link #stopRequested} is called from other threads. */
public interface Timekeeper {
    /** In seconds. */
    double elapsed();

    boolean stopRequested();

    /** The share of the work that is done, if the rest takes so long; if that is infinite, the last estimate holds. */
    double shareDone(double secondsLeft);

    /**
     * Tells of a stage that has ended.
     *
     * @param steps those that its members took together
     * @param training its NRMSE, as is {@code heldOut}; NaN where there is none
     * @param done a guess of the share of the work that is done
     */
    void report(int steps, double training, double heldOut, double done, String activity);

    /** Says that a stage is still going on. */
    void tick(double done, String activity);

    /** Says that the work so far is in a state that could be saved. */
    default void progressed() {}
}
