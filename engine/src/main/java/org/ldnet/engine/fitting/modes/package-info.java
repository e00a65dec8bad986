/**
 * Fits models whose decoder is a table of modes. It works on the modes' coefficients alone, so nothing here grows with the mesh:
 * operator inference gives the dynamics, and a regression on the states that those go through gives the coefficients.
 */
@NullMarked
package org.ldnet.engine.fitting.modes;

import org.jspecify.annotations.NullMarked;
