/** The baselines' model families and their trainers. */
@NullMarked
package org.ldnet.engine.internal.baseline.training;

import org.jspecify.annotations.NullMarked;
