/** Turns samples into a model: {@link org.ldnet.engine.training.Learner} is the way in. It knows nothing of tuning. */
@NullMarked
package org.ldnet.engine.training;

import org.jspecify.annotations.NullMarked;
