/**
 * The search for hyperparameters: proposals by TPE, scores by cross-validation, early stopping by successive halving,
 * a journal, and a paired comparison with the defaults. It builds on training, and reaches Spark only by starting the user's {@code spark-submit}.
 */
@NullMarked
package org.ldnet.engine.tuning;

import org.jspecify.annotations.NullMarked;
