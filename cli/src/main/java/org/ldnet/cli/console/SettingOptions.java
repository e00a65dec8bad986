package org.ldnet.cli.console;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each training setting, made from the engine's list of settings. */
@Command
public final class SettingOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    /** Set this as a command's {@code modelTransformer}. A flag that the command has itself keeps its own meaning. */
    public static final class Flags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            TrainingSettings.ALL.stream()
                    .filter(setting -> spec.findOption(flag(setting)) == null)
                    .forEach(setting -> spec.addOption(option(setting)));
            return spec;
        }
    }

    public TrainingSettings settings() {
        TrainingSettings settings = TrainingSettings.defaults();
        for (Setting<?> setting : TrainingSettings.ALL) {
            OptionSpec option = command.commandLine().getParseResult().matchedOption(flag(setting));
            if (option != null && option.userObject() == null) {
                settings = settings.withText(setting.key(), option.getValue());
            }
        }
        return settings;
    }

    public static String flag(Setting<?> setting) {
        return "--" + setting.key();
    }

    /** The default in words, or nothing where the help explains it. */
    public static <T> Optional<String> fallback(Setting<T> setting) {
        return setting.defaultValue().map(setting::format);
    }

    private static OptionSpec option(Setting<?> setting) {
        String help = setting.help()
                + fallback(setting).map(value -> " Default: " + value + ".").orElse("");
        OptionSpec.Builder option = OptionSpec.builder(flag(setting))
                .type(String.class)
                .paramLabel(label(setting))
                .description(help.replace("%", "%%"));
        return (setting.type() == Boolean.class ? option.arity("0..1").fallbackValue("yes") : option).build();
    }

    private static String label(Setting<?> setting) {
        Class<?> type = setting.type();
        if (type == Integer.class || type == Long.class) {
            return "N";
        }
        if (type == Double.class) {
            return "X";
        }
        if (type == Boolean.class) {
            return "yes|no";
        }
        return type == List.class ? "LIST" : type.isEnum() ? "NAME" : "TEXT";
    }
}
