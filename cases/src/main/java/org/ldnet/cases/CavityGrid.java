package org.ldnet.cases;

/**
 * The cells along either side of the unit square, finer towards the walls and symmetric about the middle. Cells are
 * numbered from 1, and face i lies between the cells i and i + 1.
 */
final class CavityGrid {
    /** A cell at the wall has this much less than the mean width, and one in the middle this much more. */
    private static final double STRETCH = 0.7;

    final int cells;
    final double[] faces;
    final double[] widths;

    /** Per face, the distance between the centres on its two sides, or between the wall and the first centre. */
    final double[] gaps;

    /** {@code cells} is a multiple of 8. */
    CavityGrid(int cells) {
        this.cells = cells;
        faces = new double[cells + 1];
        widths = new double[cells + 2];
        gaps = new double[cells + 1];
        for (int i = 1; i <= cells; i++) {
            double angle = 2 * Math.PI * i / cells;
            faces[i] = i == cells ? 1 : (angle - STRETCH * Math.sin(angle)) / (2 * Math.PI);
            widths[i] = faces[i] - faces[i - 1];
        }
        for (int i = 0; i <= cells; i++) {
            gaps[i] = (widths[i] + widths[i + 1]) / 2;
        }
    }
}
