package org.ldnet.engine.model;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODES;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.dynamics.DynamicsTerm;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Describes one LDNet apart from its weights. A portfolio lists these, a search varies them, and a model file stores them.
 *
 * @param settings leave nothing of the {@link #FORM} open; the others say how it is fitted
 * @param terms the names of the {@link DynamicsTerm}s that are added to its dynamics
 */
public record ModelSpec(TrainingSettings settings, List<String> terms) {
    /** The settings that fix what a model computes. */
    public static final List<Setting<?>> FORM = List.of(
            METHOD,
            LATENT,
            DYNAMICS,
            RECONSTRUCTION,
            MODES,
            LINEAR_PATH,
            MODE_SHAPES,
            FOURIER_FEATURES,
            DT,
            DT_REF,
            DT_REF_SPREAD,
            INTEGRATOR,
            LEAK,
            DIRECT_INPUTS,
            AVERAGE_INPUTS,
            TIME_INPUT,
            CYCLES,
            INITIAL_STATE,
            EQUILIBRIUM,
            REST,
            MASK,
            LIFT,
            CUBIC_OUTPUT);

    public ModelSpec {
        terms = List.copyOf(terms);
    }

    public ModelSpec(TrainingSettings settings) {
        this(settings, List.of());
    }

    public ModelSpec with(TrainingSettings other) {
        return new ModelSpec(other, terms);
    }

    public ModelKind method() {
        return settings.value(METHOD);
    }

    /** 0 for a steady model, and for a baseline that has yet to choose. */
    public int states() {
        return settings.get(LATENT).orElse(0);
    }

    /** False for the linear path alone, with any further terms. */
    public boolean hasNetworks() {
        return method() != ModelKind.LINEAR;
    }

    public boolean hasLinearPath() {
        return !hasNetworks() || hasModes() || settings.get(LINEAR_PATH).orElse(false);
    }

    /** Whether its decoder is a table of modes. */
    public boolean hasModes() {
        return settings.get(MODES).orElse(false);
    }

    /** The periods whose sines and cosines are signals. */
    public List<Double> cycles() {
        return settings.get(CYCLES).orElse(List.of());
    }

    public boolean isLinear() {
        return !hasNetworks() && terms.isEmpty();
    }

    public boolean hasFourierFeatures() {
        return settings.get(FOURIER_FEATURES).orElse(List.of()).stream().anyMatch(octaves -> octaves > 0);
    }

    /** Equal for two that differ only in how they are fitted. */
    public List<?> form() {
        return List.of(FORM.stream().map(settings::get).toList(), terms);
    }

    /** What sets it apart, such as "4 states, layers 8 and 10,10, time scale 22". */
    public String text() {
        List<String> parts = new ArrayList<>();
        if (states() > 0) {
            parts.add(Text.count(states(), "state"));
        }
        String layers = Stream.of(DYNAMICS, RECONSTRUCTION)
                .flatMap(network -> settings.get(network).map(network::format).stream())
                .collect(Collectors.joining(" and "));
        if (hasNetworks() && !layers.isEmpty()) {
            parts.add("layers " + layers);
        }
        settings.get(DT_REF)
                .filter(scale -> method() == ModelKind.LDNET && !hasLinearPath())
                .ifPresent(scale -> parts.add(
                        "time scale " + Text.number(new BigDecimal(scale, new MathContext(2)).doubleValue())));
        if (hasFourierFeatures()) {
            parts.add("Fourier features");
        }
        // Numbers that follow "at" are for the term alone.
        terms.forEach(term -> parts.add(term.split(" at ", 2)[0]));
        return String.join(", ", parts);
    }
}
