/** Delimited text as people save it: its encoding, dialect, header and numbers. It also writes CSV. */
@NullMarked
package org.ldnet.engine.io.text;

import org.jspecify.annotations.NullMarked;
