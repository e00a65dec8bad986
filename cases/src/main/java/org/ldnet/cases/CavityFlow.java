package org.ldnet.cases;

import java.util.Arrays;

/**
 * The cavity's velocity anywhere in the square at one time. It is the curl of a bicubic spline through the stream
 * function, so it is continuous, free of divergence and equal to the walls' speeds, except in the lid's end cells.
 */
final class CavityFlow {
    private final CavityGrid grid;

    /** The stream function at the corners of the cells, and its derivatives; all {@code [y][x]}. */
    private final double[][] psi;

    private final double[][] psiX;
    private final double[][] psiY;
    private final double[][] psiXy;

    /** {@code horizontal} is {@code [face][cell]}, as in {@link Momentum}. */
    CavityFlow(CavityGrid grid, double[][] horizontal, double lid) {
        this.grid = grid;
        int n = grid.cells;
        psi = new double[n + 1][n + 1];
        for (int j = 1; j < n; j++) {
            for (int i = 1; i < n; i++) {
                psi[j][i] = psi[j - 1][i] + horizontal[i][j] * grid.widths[j];
            }
        }
        psiY = slopes(psi, lid);
        psiX = transpose(slopes(transpose(psi), 0));
        psiXy = slopes(psiX, 0);
    }

    /** The horizontal and the vertical velocity. */
    double[] at(double x, double y) {
        int i = cell(x);
        int j = cell(y);
        double[] inX = hermite(x, i);
        double[] inY = hermite(y, j);
        double[] velocity = new double[2];
        for (int b = 0; b < 2; b++) {
            for (int a = 0; a < 2; a++) {
                double value = psi[j + b][i + a];
                double dx = psiX[j + b][i + a];
                double dy = psiY[j + b][i + a];
                double dxy = psiXy[j + b][i + a];
                velocity[0] +=
                        inY[4 + b] * (inX[a] * value + inX[2 + a] * dx) + inY[6 + b] * (inX[a] * dy + inX[2 + a] * dxy);
                velocity[1] -=
                        inX[4 + a] * (inY[b] * value + inY[2 + b] * dy) + inX[6 + a] * (inY[b] * dx + inY[2 + b] * dxy);
            }
        }
        return velocity;
    }

    /** The last face at or before the position, short of the far wall. */
    private int cell(double position) {
        int found = Arrays.binarySearch(grid.faces, position);
        return Math.min(found >= 0 ? found : -found - 2, grid.cells - 1);
    }

    /** The weights of the two values and the two slopes at a cell's ends; then those weights' derivatives. */
    private double[] hermite(double position, int face) {
        double h = grid.widths[face + 1];
        double t = (position - grid.faces[face]) / h;
        double s = 1 - t;
        return new double[] {
            s * s * (1 + 2 * t),
            t * t * (1 + 2 * s),
            h * t * s * s,
            -h * t * t * s,
            -6 * t * s / h,
            6 * t * s / h,
            s * (1 - 3 * t),
            t * (1 - 3 * s)
        };
    }

    /** The slopes of cubic splines along the first index, clamped to zero at the start and to a value at the end. */
    private double[][] slopes(double[][] values, double atEnd) {
        int n = grid.cells;
        double[][] slopes = new double[n + 1][n + 1];
        double[] ratios = new double[n];
        for (int j = 1; j < n; j++) {
            double before = grid.widths[j];
            double after = grid.widths[j + 1];
            double pivot = 1 / (2 * (before + after) - after * ratios[j - 1]);
            double back = 3 * after / before;
            double forth = 3 * before / after;
            ratios[j] = before * pivot;
            for (int i = 1; i < n; i++) {
                double rise = back * (values[j][i] - values[j - 1][i]) + forth * (values[j + 1][i] - values[j][i]);
                slopes[j][i] = (rise - after * slopes[j - 1][i]) * pivot;
            }
        }
        Arrays.fill(slopes[n], 1, n, atEnd);
        for (int j = n - 1; j >= 1; j--) {
            for (int i = 1; i < n; i++) {
                slopes[j][i] -= ratios[j] * slopes[j + 1][i];
            }
        }
        return slopes;
    }

    private static double[][] transpose(double[][] square) {
        double[][] turned = new double[square.length][square.length];
        for (int i = 0; i < square.length; i++) {
            for (int j = 0; j < square.length; j++) {
                turned[j][i] = square[i][j];
            }
        }
        return turned;
    }
}
