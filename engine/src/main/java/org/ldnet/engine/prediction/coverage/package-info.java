/** Finds where a query leaves what the model was trained on. */
@NullMarked
package org.ldnet.engine.prediction.coverage;

import org.jspecify.annotations.NullMarked;
