/** The LDNet Model Explorer node. */
@NullMarked
package org.ldnet.knime.explorer;

import org.jspecify.annotations.NullMarked;
