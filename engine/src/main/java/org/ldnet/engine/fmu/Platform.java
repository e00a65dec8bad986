package org.ldnet.engine.fmu;

/** A system for which the build compiles the FMU's code, if it finds a compiler. */
enum Platform {
    LINUX("Linux", "linux64", "x86_64-linux", ".so", "zig, or gcc on Linux"),
    WINDOWS("Windows", "win64", "x86_64-windows", ".dll", "zig or MinGW-w64");

    private final String label;
    private final String fmi2Folder;
    private final String fmi3Folder;
    private final String extension;
    private final String compilers;

    Platform(String label, String fmi2Folder, String fmi3Folder, String extension, String compilers) {
        this.label = label;
        this.fmi2Folder = fmi2Folder;
        this.fmi3Folder = fmi3Folder;
        this.extension = extension;
        this.compilers = compilers;
    }

    /** Where the build leaves the library, which serves both versions of FMI. */
    String resource() {
        return "binaries/" + fmi3Folder + extension;
    }

    /** Where the library lies in an FMU. */
    String entry(FmiVersion version, String identifier) {
        return "binaries/" + (version == FmiVersion.FMI_2 ? fmi2Folder : fmi3Folder) + "/" + identifier + extension;
    }

    String missing() {
        return ("The FMU has no binary for %s, because LDNet was built without a C compiler for it. Let the simulator"
                        + " compile the FMU's C source, or install %s and build LDNet again from clean.")
                .formatted(label, compilers);
    }
}
