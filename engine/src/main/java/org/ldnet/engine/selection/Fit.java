package org.ldnet.engine.selection;

import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.model.Model;

/**
 * A model of one member, as a stage of its path left it. It is all that is needed to go on. Its fields' names are stored.
 *
 * @param trainingError the NRMSE on a draw of its training rows
 */
public record Fit(Model model, PathFit.Position position, double trainingError) {}
