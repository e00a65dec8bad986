package org.ldnet.engine.testing;

import org.ldnet.engine.settings.TrainingSettings;

/** Training settings from "key=value" pairs separated by spaces. */
public final class Settings {
    private Settings() {}

    public static TrainingSettings of(String pairs) {
        TrainingSettings settings = TrainingSettings.defaults();
        for (String pair : pairs.strip().split(" +")) {
            String[] parts = pair.split("=", 2);
            settings = parts.length == 2 ? settings.withText(parts[0], parts[1]) : settings;
        }
        return settings;
    }
}
