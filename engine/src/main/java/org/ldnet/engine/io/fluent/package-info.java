/** Fluent's report files. */
@NullMarked
package org.ldnet.engine.io.fluent;

import org.jspecify.annotations.NullMarked;
