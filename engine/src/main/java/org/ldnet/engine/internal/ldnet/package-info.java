/** The mathematics of one LDNet, forwards and backwards, for the model and for training. Internal. */
@NullMarked
package org.ldnet.engine.internal.ldnet;

import org.jspecify.annotations.NullMarked;
