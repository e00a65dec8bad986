/** The nodes that ask a model a question: Backtest, Calibrator, Optimizer, Sensitivity, Run Planner, Sensor Placer and Monitor. */
@NullMarked
package org.ldnet.knime.analysis;

import org.jspecify.annotations.NullMarked;
