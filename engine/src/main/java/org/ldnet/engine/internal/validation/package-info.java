/** Measures a trained model on held-out data. */
@NullMarked
package org.ldnet.engine.internal.validation;

import org.jspecify.annotations.NullMarked;
