/** What the training data spanned and how it is scaled. Every kind of model has this; it touches only the data. */
@NullMarked
package org.ldnet.engine.model.domain;

import org.jspecify.annotations.NullMarked;
