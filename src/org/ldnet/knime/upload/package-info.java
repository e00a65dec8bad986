/** The LDNet Upload Form node. */
@NullMarked
package org.ldnet.knime.upload;

import org.jspecify.annotations.NullMarked;
