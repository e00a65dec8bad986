package org.ldnet.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/** What differs between kinds of model: LDNets, or a baseline. */
sealed interface Body {
    Domain domain();

    /** Each member's settings, with the choices of training filled in. */
    List<TrainingSettings> settings();

    /** Each member's weights. */
    List<double[]> weights();

    /** How many numbers the members remember from one step to the next, together. */
    int stateSize();

    Body withTimeStep(double dt);

    /** With no state, it runs from the sample's start. */
    Response respond(Sample sample, double horizon, Model.@Nullable State from, RunCache cache);

    /** LDNets, whose predictions are averaged. */
    record Networks(List<Member> members) implements Body {
        public Networks {
            if (members.isEmpty()) {
                throw new IllegalArgumentException("a model needs a member");
            }
            if (members.stream()
                            .map(member -> member.architecture().modes().isPresent())
                            .distinct()
                            .count()
                    > 1) {
                throw new IllegalArgumentException("only some of its members have a table of modes");
            }
            members = List.copyOf(members);
        }

        @Override
        public Domain domain() {
            return members.get(0).architecture().domain();
        }

        @Override
        public List<TrainingSettings> settings() {
            return members.stream()
                    .map(member -> member.architecture().settings())
                    .toList();
        }

        @Override
        public List<double[]> weights() {
            return members.stream().map(Member::weights).toList();
        }

        @Override
        public int stateSize() {
            return members.stream()
                    .mapToInt(member -> member.architecture().latent())
                    .sum();
        }

        /** A linear path is the exact map over its own step, and any other step could only add error. */
        @Override
        public Body withTimeStep(double dt) {
            if (members.stream().anyMatch(member -> member.architecture().hasLinearPath())) {
                return this;
            }
            return new Networks(members.stream()
                    .map(member -> new Member(
                            member.architecture()
                                    .with(member.architecture().settings().with(TrainingSettings.DT, dt)),
                            member.weights()))
                    .toList());
        }

        @Override
        public Response respond(Sample sample, double horizon, Model.@Nullable State from, RunCache cache) {
            return members.get(0).architecture().modes().isPresent()
                    ? new TableResponse(members, sample, horizon, from, cache)
                    : new NetworkResponse(members, sample, horizon, from, cache);
        }
    }

    /** A model on fixed points. */
    record Baseline(Reduced reduced) implements Body {
        @Override
        public Domain domain() {
            return reduced.form().domain();
        }

        @Override
        public List<TrainingSettings> settings() {
            return List.of(reduced.form().settings());
        }

        @Override
        public List<double[]> weights() {
            return List.of(reduced.weights());
        }

        @Override
        public int stateSize() {
            return reduced.form().cell().stateSize();
        }

        @Override
        public Body withTimeStep(double dt) {
            return new Baseline(new Reduced(reduced.form().withTimeStep(dt), reduced.weights()));
        }

        @Override
        public Response respond(Sample sample, double horizon, Model.@Nullable State from, RunCache cache) {
            return new ReducedResponse(reduced, sample, horizon, from);
        }
    }
}
