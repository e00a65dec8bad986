package org.ldnet.engine.training;

/** The usual range of each hyperparameter for one kind of model. The range of one that it does not use is ignored. */
public record SearchRanges(
        Bounds latent,
        Bounds dynamicsLayers,
        Bounds dynamicsNeurons,
        Bounds reconstructionLayers,
        Bounds reconstructionNeurons,
        Bounds alpha) {
    /** Both ends are included. */
    public record Bounds(double low, double high) {
        public static final Bounds UNUSED = new Bounds(1, 1);
    }
}
