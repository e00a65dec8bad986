package org.ldnet.engine.internal.ldnet.training;

import java.util.List;
import java.util.function.Consumer;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.training.TrainingRun;

/** The best members that a training has found so far. */
final class BestMembers {
    private final TrainingRun run;
    private final Consumer<BestMembers> onChange;
    private List<Member> members = List.of();

    BestMembers(TrainingRun run, Consumer<BestMembers> onChange) {
        this.run = run;
        this.onChange = onChange;
    }

    /** Makes these members the result unless better ones come. The errors are squared. */
    void keep(List<Member> better, double training, double validation) {
        members = List.copyOf(better);
        run.keep(training, validation);
        onChange.accept(this);
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    List<Member> members() {
        return members;
    }
}
