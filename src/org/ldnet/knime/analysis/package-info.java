/** The nodes that ask a model a question: Backtest, Calibrator, Optimizer and Sensitivity. */
@NullMarked
package org.ldnet.knime.analysis;

import org.jspecify.annotations.NullMarked;
