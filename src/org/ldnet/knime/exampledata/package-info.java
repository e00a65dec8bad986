/** The LDNet Example Data node. */
@NullMarked
package org.ldnet.knime.exampledata;

import org.jspecify.annotations.NullMarked;
