/** Gives each training its verdict. {@link org.ldnet.engine.internal.verdict.Assessment} is the way in. */
@NullMarked
package org.ldnet.engine.internal.verdict;

import org.jspecify.annotations.NullMarked;
