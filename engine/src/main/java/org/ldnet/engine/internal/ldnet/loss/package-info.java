/** The training loss on batches of observations, with its derivatives. Internal. */
@NullMarked
package org.ldnet.engine.internal.ldnet.loss;

import org.jspecify.annotations.NullMarked;
