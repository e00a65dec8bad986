/** The trained model, its simulations and its file. It touches data, settings and the network. */
@NullMarked
package org.ldnet.engine.model;

import org.jspecify.annotations.NullMarked;
