package org.ldnet.engine.prediction;

import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Past;
import org.ldnet.engine.model.Model;

/**
 * What one prediction hands to the next for one sample.
 *
 * @param from the first time that the next can predict
 * @param state null for a model with windows, which simulates the last window again from the carried inputs
 * @param filter what the filter of readings knew at that time; empty if there were none
 */
record Carried(Past past, double from, Model.@Nullable State state, double[] filter) {}
