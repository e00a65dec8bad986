package org.ldnet.engine.internal.validation;

import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.model.Model;

/** A model that was fitted to a fold's training side, and so can be scored on its held-out side. */
public record HeldOut(Model model, Fold fold) {}
