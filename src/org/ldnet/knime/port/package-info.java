/** The port types. Each stores the engine's own versioned form of what it carries. */
@NullMarked
package org.ldnet.knime.port;

import org.jspecify.annotations.NullMarked;
