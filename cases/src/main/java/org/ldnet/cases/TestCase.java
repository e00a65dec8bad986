package org.ldnet.cases;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;

/** The paper's five test cases, then two that oscillate. */
public enum TestCase {
    ADR_1A("adr-1a", "A wave that fades and drifts, set by three constant parameters", 5, "mu1", "mu2", "mu3"),
    ADR_1B("adr-1b", "Diffusion under a forcing whose amplitude and phase change", 5, "amplitude", "phase"),
    ADR_1C("adr-1c", "Diffusion under a forcing whose frequency changes too", 5, "amplitude", "frequency", "phase"),
    CAVITY("cavity", "Flow in a square cavity under a lid of changing speed", 20, "lid"),
    ALIEV_PANFILOV("aliev-panfilov", "Electrical waves in heart tissue, from two sites", 500, "stimulus1", "stimulus2"),
    BEAM("beam", "A beam that rings under a random force", 10, "force"),
    WAKE("wake", "The wake of a cylinder, which starts to oscillate by itself", 100, "reynolds");

    private final String id;
    private final String description;
    private final double horizon;
    private final String inputs;

    TestCase(String id, String description, double horizon, String... inputs) {
        this.id = id;
        this.description = description;
        this.horizon = horizon;
        this.inputs = String.join(",", inputs);
    }

    /** The case with this {@link #id}. */
    public static TestCase named(String id) {
        for (TestCase candidate : values()) {
            if (candidate.id.equalsIgnoreCase(id.strip())) {
                return candidate;
            }
        }
        throw new BadInputException("There is no test case '%s'. Choose one of %s."
                .formatted(
                        Text.brief(id),
                        Arrays.stream(values()).map(TestCase::id).collect(Collectors.joining(", "))));
    }

    /** The name on the command line. */
    public String id() {
        return id;
    }

    public String description() {
        return description;
    }

    /** The usual length of a sample; for the paper's cases, that of its training samples. */
    public double horizon() {
        return horizon;
    }

    public Roles roles() {
        return Roles.builder()
                .sample("sample")
                .time("time")
                .space(this == CAVITY ? List.of("x", "y") : List.of("x"))
                .inputs(List.of(inputs.split(",")))
                .outputs(outputs())
                .build();
    }

    @Override
    public String toString() {
        return id;
    }

    Equation problem(double highestFrequency) {
        return switch (this) {
            case ADR_1A -> new AdrProblem.Parameters();
            case ADR_1B -> new AdrProblem.OneFrequency();
            case ADR_1C -> new AdrProblem.AnyFrequency(highestFrequency);
            case CAVITY -> new CavityProblem();
            case ALIEV_PANFILOV -> new AlievPanfilovProblem();
            case BEAM -> new BeamProblem();
            case WAKE -> new WakeProblem();
        };
    }

    private List<String> outputs() {
        return switch (this) {
            case ADR_1A, ADR_1B, ADR_1C, ALIEV_PANFILOV -> List.of("z");
            case CAVITY -> List.of("vx", "vy");
            case BEAM -> List.of("deflection");
            case WAKE -> List.of("velocity");
        };
    }
}
