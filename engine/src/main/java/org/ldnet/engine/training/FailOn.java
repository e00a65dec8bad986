package org.ldnet.engine.training;

import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.Verdict.Grade;
import org.ldnet.engine.settings.Setting;

/** The verdicts on which a training fails, so that a run that nobody watches passes no bad model on. */
public enum FailOn {
    NEVER,
    NOTHING_LEARNED,
    WEAK;

    public static final String KEY = "fail-on";
    public static final String LABEL = "Fail on verdict";
    public static final String HELP = "Fails with the reason, and gives no model, if the verdict is this or worse: weak"
            + " or nothing-learned. With never, a bad verdict is only a warning.";
    public static final Setting<FailOn> SETTING = Setting.ofChoice(KEY, LABEL, HELP, FailOn.class);

    public static FailOn parse(String text) {
        return SETTING.parse(text).orElse(NEVER);
    }

    public boolean rejects(Verdict verdict) {
        return switch (this) {
            case NEVER -> false;
            case NOTHING_LEARNED -> verdict.grade() == Grade.NOTHING_LEARNED;
            case WEAK -> verdict.grade() != Grade.GOOD;
        };
    }

    /** Throws a {@link BadInputException} with the verdict and its advice, if it is rejected. */
    public void check(Verdict verdict) {
        if (rejects(verdict)) {
            throw new BadInputException("The model is rejected, as asked for (--%s). %s"
                    .formatted(KEY, verdict.warning().orElseThrow()));
        }
    }
}
