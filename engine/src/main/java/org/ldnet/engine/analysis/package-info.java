/**
 * Questions for a trained model: how good its forecasts from readings are, which inputs explain some readings, which are
 * best, and which matter. Each is an {@link org.ldnet.engine.analysis.Analysis}. A
 * {@link org.ldnet.engine.analysis.RunPlanner} chooses the runs to make, and needs no model.
 */
@NullMarked
package org.ldnet.engine.analysis;

import org.jspecify.annotations.NullMarked;
