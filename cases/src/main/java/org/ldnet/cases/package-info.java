/**
 * The example cases: random inputs, the solvers that turn them into fields, and the tables that hold both. It
 * builds on the data and settings packages, and nothing in the engine builds on it.
 *
 * <p>Each solver reads the inputs table, with straight lines between its rows. Its class describes its scheme, and the
 * tests hold it to these checks:
 *
 * <ul>
 *   <li>{@code AdrSolver}: the closed form to 1e-13, Duhamel's integral to 1e-8, and finite differences to 3e-4.
 *   <li>{@code CavitySolver}: second order; Stokes's first problem to 0.01 of the lid's speed; and tables I and II of Ghia,
 *       Ghia and Shin (1982), taken from public transcriptions, to 0.011 at Re 100 and 0.019 at Re 1,000.
 *   <li>{@code AlievPanfilovSolver}: a wave speed that converges at second order, to 1.8% under that of a front without
 *       recovery; and Euler's method at the paper's resolution to 3.4e-4.
 *   <li>{@code BeamSolver}: the static deflection, the first three resonances to 0.2%, and the sum of the exact modes to 0.1%.
 *   <li>{@code WakeSolver}: the analytic global mode's growth rate and frequency to 1e-4, and a second method to 0.5%.
 * </ul>
 */
@NullMarked
package org.ldnet.cases;

import org.jspecify.annotations.NullMarked;
