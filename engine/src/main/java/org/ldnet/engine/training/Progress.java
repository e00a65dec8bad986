package org.ldnet.engine.training;

import org.ldnet.engine.data.Api;

/**
 * One point of the learning curve. Errors are NRMSE estimated on a fixed draw of rows, and NaN where there is none.
 *
 * @param step optimiser steps so far, over all trials and members
 * @param fraction a rough guess of the share of the work that is done; it never falls
 * @param activity what is going on, in words for the user
 */
@Api
public record Progress(
        int step, double seconds, double trainingError, double validationError, double fraction, String activity) {}
