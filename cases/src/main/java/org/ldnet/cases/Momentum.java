package org.ldnet.cases;

/**
 * One velocity component of the cavity, and its implicit step. Arrays are {@code [face][cell]}: the first index runs
 * along the component's own direction, so one class serves both. The cells 0 and n + 1 hold the walls' speeds.
 */
final class Momentum {
    final double[][] velocity;

    /** The velocity extrapolated to the end of the step, which carries the momentum. */
    private final double[][] carrier;

    private final double[][] previous;
    private final double[][] change;
    private final double[][] ratios;
    private final double[][] lower;
    private final double[][] upper;
    private final double[] crossFlow;
    private final CavityGrid grid;
    private final double viscosity;
    private final double[] perWidth;
    private final double[] perGap;

    Momentum(CavityGrid grid, double viscosity) {
        this.grid = grid;
        this.viscosity = viscosity;
        int n = grid.cells;
        velocity = new double[n + 1][n + 2];
        carrier = new double[n + 1][n + 2];
        previous = new double[n + 1][n + 2];
        change = new double[n + 1][n + 2];
        ratios = new double[n + 1][n + 2];
        lower = new double[n + 1][n + 2];
        upper = new double[n + 1][n + 2];
        crossFlow = new double[n + 1];
        perWidth = new double[n + 2];
        perGap = new double[n + 1];
        for (int i = 0; i <= n; i++) {
            perWidth[i] = i == 0 ? 0 : 1 / grid.widths[i];
            perGap[i] = 1 / grid.gaps[i];
        }
    }

    /** {@code growth} is this step over the last one. */
    void extrapolate(double growth) {
        for (int i = 1; i < grid.cells; i++) {
            double[] now = velocity[i];
            double[] before = previous[i];
            double[] ahead = carrier[i];
            for (int j = 0; j < now.length; j++) {
                ahead[j] = now[j] + growth * (now[j] - before[j]);
            }
        }
    }

    /**
     * Advances with the old pressure. The implicit operator on the change is factored into one tridiagonal system per
     * direction (Beam and Warming), which leaves a steady state exact.
     *
     * @param pressure {@code [cell along][cell across]}
     * @param reach the weight of the new time level: 2/3 of the step in BDF2 with equal steps
     * @param memory the weight of the last step's change: 1/3 in BDF2 with equal steps
     */
    void predict(Momentum other, double[][] pressure, double reach, double memory) {
        int n = grid.cells;
        for (int i = 1; i < n; i++) {
            assembleAcross(other, i, reach);
            assembleResidual(pressure, i, reach, memory);
            eliminateAlong(i, reach);
        }
        for (int i = n - 2; i >= 1; i--) {
            double[] row = change[i];
            double[] next = change[i + 1];
            double[] ratio = ratios[i];
            for (int j = 0; j < row.length; j++) {
                row[j] -= ratio[j] * next[j];
            }
        }
        solveAcross(reach);
        for (int i = 1; i < n; i++) {
            double[] now = velocity[i];
            double[] row = change[i];
            System.arraycopy(now, 0, previous[i], 0, now.length);
            for (int j = 0; j < now.length; j++) {
                now[j] += row[j];
            }
        }
    }

    /** Subtracts the gradient of a potential, {@code [cell along][cell across]}. */
    void project(double[][] potential) {
        for (int i = 1; i < grid.cells; i++) {
            double[] now = velocity[i];
            double[] behind = potential[i];
            double[] ahead = potential[i + 1];
            double scale = perGap[i];
            for (int j = 0; j < now.length; j++) {
                now[j] -= scale * (ahead[j] - behind[j]);
            }
        }
    }

    /** Advection is skew-symmetric in each direction, so it makes no energy and the systems need no pivoting. */
    private void assembleAcross(Momentum other, int i, double reach) {
        int n = grid.cells;
        double left = grid.widths[i] * perGap[i] / 4;
        double right = grid.widths[i + 1] * perGap[i] / 4;
        for (int j = 1; j < n; j++) {
            double[] across = other.carrier[j];
            crossFlow[j] = left * across[i] + right * across[i + 1];
        }
        double[] below = lower[i];
        double[] above = upper[i];
        for (int j = 1; j <= n; j++) {
            double scale = reach * perWidth[j];
            below[j] = scale * (-crossFlow[j - 1] - viscosity * perGap[j - 1]);
            above[j] = scale * (crossFlow[j] - viscosity * perGap[j]);
        }
    }

    /** Everything but the transport along the component, which {@link #eliminateAlong} adds. */
    private void assembleResidual(double[][] pressure, int i, double reach, double memory) {
        double[] now = velocity[i];
        double[] before = previous[i];
        double[] below = lower[i];
        double[] above = upper[i];
        double[] behind = pressure[i];
        double[] ahead = pressure[i + 1];
        double[] row = change[i];
        double push = reach * perGap[i];
        for (int j = 1; j <= grid.cells; j++) {
            double transport = below[j] * now[j - 1] + friction(j, reach) * now[j] + above[j] * now[j + 1];
            row[j] = memory * (now[j] - before[j]) - transport - push * (ahead[j] - behind[j]);
        }
    }

    private void eliminateAlong(int i, double reach) {
        double carry = reach * perGap[i] / 4;
        double dragBehind = reach * perGap[i] * viscosity * perWidth[i];
        double dragAhead = reach * perGap[i] * viscosity * perWidth[i + 1];
        double drag = dragBehind + dragAhead;
        double[] carrierBehind = carrier[i - 1];
        double[] carrierHere = carrier[i];
        double[] carrierAhead = carrier[i + 1];
        double[] behind = velocity[i - 1];
        double[] now = velocity[i];
        double[] ahead = velocity[i + 1];
        double[] lastRatio = ratios[i - 1];
        double[] ratio = ratios[i];
        double[] lastRow = change[i - 1];
        double[] row = change[i];
        for (int j = 1; j <= grid.cells; j++) {
            double a = -carry * (carrierBehind[j] + carrierHere[j]) - dragBehind;
            double c = carry * (carrierHere[j] + carrierAhead[j]) - dragAhead;
            double pivot = 1 / (1 + drag - a * lastRatio[j]);
            ratio[j] = c * pivot;
            row[j] = (row[j] - a * (behind[j] + lastRow[j]) - drag * now[j] - c * ahead[j]) * pivot;
        }
    }

    /** The lines advance together, so that the processor need not wait for each recurrence. */
    private void solveAcross(double reach) {
        int n = grid.cells;
        for (int j = 1; j <= n; j++) {
            double diagonal = 1 + friction(j, reach);
            for (int i = 1; i < n; i++) {
                double[] ratio = upper[i];
                double[] row = change[i];
                double a = lower[i][j];
                double pivot = 1 / (diagonal - a * ratio[j - 1]);
                ratio[j] *= pivot;
                row[j] = (row[j] - a * row[j - 1]) * pivot;
            }
        }
        for (int j = n - 1; j >= 1; j--) {
            for (int i = 1; i < n; i++) {
                double[] row = change[i];
                row[j] -= upper[i][j] * row[j + 1];
            }
        }
    }

    private double friction(int j, double reach) {
        return reach * viscosity * perWidth[j] * (perGap[j - 1] + perGap[j]);
    }
}
