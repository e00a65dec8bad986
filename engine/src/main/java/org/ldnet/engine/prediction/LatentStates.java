package org.ldnet.engine.prediction;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.prediction.filter.Filter;

/** The latent states of every run of a query, at each time step and at the sample's last time. A steady model has no rows. */
final class LatentStates implements Table {
    private final Runs runs;
    private final Schema schema;

    LatentStates(Runs runs) {
        this.runs = runs;
        schema = Predictor.latentSchema(runs.encoding, runs.model.latentStates());
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows extends ComputedCursor {
        private final Iterator<Scenario> scenarios = runs.scenarios.list().iterator();
        private final int timeColumn = schema.size() - runs.model.latentStates() - 1;
        private final double dt = runs.model.timeStep();
        private Runs.@Nullable Run run;
        private long step;
        private boolean finished;
        private String id = "";
        private double time;
        private double[] states = {};

        Rows() {
            super(schema);
        }

        @Override
        boolean advance() {
            if (runs.encoding.roles().isSteady()) {
                return false;
            }
            while (run == null || finished || run.origin() + (double) step * dt >= run.to()) {
                run = run == null ? null : runs.after(run);
                if (run == null && !scenarios.hasNext()) {
                    return false;
                }
                run = run == null ? runs.first(scenarios.next()) : run;
                finished = run == null || run.scenario().end() < run.origin();
                step = run == null
                        ? 0
                        : (long) Math.ceil((Math.max(run.from(), run.scenario().start()) - run.origin()) / dt);
            }
            double clock = (double) step++ * dt;
            // A step that only rounding keeps from the end is the end.
            finished = clock >= run.horizon() - 1e-9 * dt;
            if (finished && run.to() <= run.scenario().end()) {
                return advance();
            }
            id = run.scenario().id();
            time = finished ? run.scenario().end() : run.origin() + clock;
            Filter filter = runs.model.networks().isEmpty() ? null : runs.corrections.at(run.scenario(), time);
            states = filter == null
                    ? runs.result(run).simulation().latentStates(finished ? run.horizon() : clock)
                    : filter.latentStates();
            return true;
        }

        @Override
        String label(int column) {
            return id;
        }

        @Override
        public double number(int column) {
            return column == timeColumn ? time : states[column - timeColumn - 1];
        }
    }
}
