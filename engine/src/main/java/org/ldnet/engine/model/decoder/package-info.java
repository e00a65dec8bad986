/** The decoders from which an LDNet's reconstruction is put together, one class for each step. */
@NullMarked
package org.ldnet.engine.model.decoder;

import org.jspecify.annotations.NullMarked;
