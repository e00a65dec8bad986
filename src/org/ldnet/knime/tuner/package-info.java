/** The Hyperparameter Tuner node. */
@NullMarked
package org.ldnet.knime.tuner;

import org.jspecify.annotations.NullMarked;
