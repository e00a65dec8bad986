/** The nodes that ask a model a question, and the one that plans the runs to train it on. */
@NullMarked
package org.ldnet.knime.analysis;

import org.jspecify.annotations.NullMarked;
