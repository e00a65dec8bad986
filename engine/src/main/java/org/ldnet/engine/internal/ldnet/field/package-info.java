/** The vector fields from which an LDNet's dynamics are put together, one class for each term. */
@NullMarked
package org.ldnet.engine.internal.ldnet.field;

import org.jspecify.annotations.NullMarked;
