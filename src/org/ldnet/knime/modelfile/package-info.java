/** The nodes that read and write the command line's model files. */
@NullMarked
package org.ldnet.knime.modelfile;

import org.jspecify.annotations.NullMarked;
