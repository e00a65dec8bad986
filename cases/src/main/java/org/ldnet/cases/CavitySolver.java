package org.ldnet.cases;

/**
 * Solves the incompressible Navier-Stokes equations in the unit square under a moving lid, from rest.
 *
 * <p>Finite volumes on a staggered grid; BDF2 in time, with advection and viscosity both implicit, so that the lid may pass
 * several cells in a step; and a pressure correction in rotational form.
 */
final class CavitySolver {
    private final CavityGrid grid;
    private final double viscosity;
    private final Momentum horizontal;
    private final Momentum vertical;
    private final PressureSolver poisson;

    /** Each is held as {@code [x][y]} and as {@code [y][x]}, one for each component. */
    private final double[][][] pressure;

    private final double[][][] potential;
    private double lid;
    private double lastStep = Double.POSITIVE_INFINITY;

    CavitySolver(int cells, double viscosity) {
        this.viscosity = viscosity;
        grid = new CavityGrid(cells);
        horizontal = new Momentum(grid, viscosity);
        vertical = new Momentum(grid, viscosity);
        poisson = new PressureSolver(grid);
        pressure = new double[2][cells + 2][cells + 2];
        potential = new double[2][cells + 2][cells + 2];
    }

    /** One step, at whose end the lid has this speed. */
    void advance(double step, double lidSpeed) {
        lid = lidSpeed;
        for (int i = 1; i < grid.cells; i++) {
            horizontal.velocity[i][grid.cells + 1] = lidSpeed;
        }
        // The growth is zero at the first step, which makes it a backward Euler step.
        double growth = step / lastStep;
        double reach = step * (1 + growth) / (1 + 2 * growth);
        double memory = growth * growth / (1 + 2 * growth);
        lastStep = step;
        horizontal.extrapolate(growth);
        vertical.extrapolate(growth);
        horizontal.predict(vertical, pressure[0], reach, memory);
        vertical.predict(horizontal, pressure[1], reach, memory);
        measureDivergence();
        poisson.solve(potential[0]);
        correctPressure(1 / reach);
        horizontal.project(potential[0]);
        vertical.project(potential[1]);
    }

    CavityFlow flow() {
        return new CavityFlow(grid, horizontal.velocity, lid);
    }

    private void measureDivergence() {
        double[][] v = vertical.velocity;
        for (int i = 1; i <= grid.cells; i++) {
            double[] left = horizontal.velocity[i - 1];
            double[] right = horizontal.velocity[i];
            double[] divergence = potential[0][i];
            double[] row = pressure[0][i];
            double perWidth = 1 / grid.widths[i];
            for (int j = 1; j <= grid.cells; j++) {
                divergence[j] = (right[j] - left[j]) * perWidth + (v[j][i] - v[j - 1][i]) / grid.widths[j];
                row[j] -= viscosity * divergence[j];
            }
        }
    }

    private void correctPressure(double scale) {
        double[][] turnedPressure = pressure[1];
        double[][] turnedPotential = potential[1];
        for (int i = 1; i <= grid.cells; i++) {
            double[] row = pressure[0][i];
            double[] correction = potential[0][i];
            for (int j = 1; j <= grid.cells; j++) {
                row[j] += scale * correction[j];
                turnedPressure[j][i] = row[j];
                turnedPotential[j][i] = correction[j];
            }
        }
    }
}
