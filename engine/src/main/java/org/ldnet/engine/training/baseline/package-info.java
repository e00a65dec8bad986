/** The baselines' model families and their trainers. */
@NullMarked
package org.ldnet.engine.training.baseline;

import org.jspecify.annotations.NullMarked;
