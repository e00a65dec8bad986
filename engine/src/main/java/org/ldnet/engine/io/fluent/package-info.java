/** Fluent's report files and ASCII exports. */
@NullMarked
package org.ldnet.engine.io.fluent;

import org.jspecify.annotations.NullMarked;
