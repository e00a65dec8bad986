/** What the training of every kind of model shares: the job, its budget, its checkpoint and its result. */
@NullMarked
package org.ldnet.engine.internal.training;

import org.jspecify.annotations.NullMarked;
