/**
 * Files as tables, and tables as files. What a file leaves open is worked out from the file, or refused with the cause.
 * A new kind of file is one {@link org.ldnet.engine.internal.io.TableFormat}. It touches only the data package.
 */
@NullMarked
package org.ldnet.engine.internal.io;

import org.jspecify.annotations.NullMarked;
