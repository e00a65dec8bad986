/** The LDNet Learner node, and the input ports that the Hyperparameter Tuner shares with it. */
@NullMarked
package org.ldnet.knime.learner;

import org.jspecify.annotations.NullMarked;
