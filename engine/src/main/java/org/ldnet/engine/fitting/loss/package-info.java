/** The training loss on batches of observations, with its derivatives. Internal. */
@NullMarked
package org.ldnet.engine.fitting.loss;

import org.jspecify.annotations.NullMarked;
