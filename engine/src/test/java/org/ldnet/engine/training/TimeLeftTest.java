package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLeftTest {
    private long now;
    private final TimeLeft left = new TimeLeft(() -> now);

    private Optional<String> at(long seconds, double fraction) {
        now = TimeUnit.SECONDS.toNanos(seconds);
        return left.at(fraction);
    }

    @ParameterizedTest
    @CsvSource({"10, 0.2, 80 s", "10, 0.99, 5 s", "60, 0.4, 2 min", "3600, 0.325, 3 h"})
    void carriesThePaceOnToTheEnd(long seconds, double fraction, String expected) {
        at(0, 0.1);
        assertThat(at(seconds, fraction)).contains("about " + expected + " left");
    }

    @Test
    void saysNothingWithoutAPaceOrAtTheEnd() {
        assertThat(at(0, 0.1)).isEmpty();
        assertThat(at(1, 0.1)).isEmpty();
        assertThat(at(50, 0.1)).isEmpty();
        assertThat(at(60, 1)).isEmpty();
        assertThat(at(70, Double.NaN)).isEmpty();
    }

    @Test
    void saysNothingWhileTheJobStandsStill() {
        at(0, 0.1);
        assertThat(at(40, 0.5)).contains("about 50 s left");
        assertThat(at(44, 0.5)).contains("about 55 s left");
        assertThat(at(60, 0.5)).isEmpty();
        assertThat(at(70, 0.6)).contains("about 40 s left");
    }

    @Test
    void followsAJobThatSlowsDown() {
        at(0, 0.1);
        at(10, 0.6);
        assertThat(at(20, 0.65)).contains("about 70 s left");
    }

    @Test
    void workDoneBeforeAResumeDoesNotCountAsPace() {
        at(0, 0);
        at(30, 0.8);
        assertThat(at(90, 0.9)).contains("about 60 s left");
    }

    @Test
    void aLowerFractionBeginsANewJob() {
        at(0, 0.1);
        at(500, 1);
        assertThat(at(501, 0.2)).isEmpty();
        assertThat(at(511, 0.6)).contains("about 10 s left");
    }
}
