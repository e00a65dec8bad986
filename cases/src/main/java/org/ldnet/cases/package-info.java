/**
 * The example cases: random inputs, the solvers that turn them into fields, and the tables that hold both. It
 * builds on the data and settings packages, and nothing in the engine builds on it.
 */
@NullMarked
package org.ldnet.cases;

import org.jspecify.annotations.NullMarked;
