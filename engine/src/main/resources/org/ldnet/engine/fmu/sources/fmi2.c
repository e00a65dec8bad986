/* The co-simulation functions of FMI 2.0. For a shared library, define FMI2_OVERRIDE_FUNCTION_PREFIX.
 * SPDX-License-Identifier: Apache-2.0 */
#include <ctype.h>

#include "export.h"
#include "logging.h"
#include "simulation.h"

/* A simulator that compiles the source may bring its own header, which then decides the functions' names. */
#ifdef __has_include
#if __has_include("fmi2Functions.h")
#include "fmi2Functions.h"
#endif
#endif

#if !defined FMI2_OVERRIDE_FUNCTION_PREFIX && defined FMI2_FUNCTION_PREFIX && !defined FMI2_ACTUAL_FUNCTION_PREFIX
#define FMI2_ACTUAL_FUNCTION_PREFIX FMI2_FUNCTION_PREFIX
#endif
#if defined FMI2_ACTUAL_FUNCTION_PREFIX && !defined fmi2Version
#define FMI(name) PREFIXED(FMI2_ACTUAL_FUNCTION_PREFIX, fmi2##name)
#else
#define FMI(name) fmi2##name
#endif

#ifdef fmi2Version
#define EXPORT FMI2_Export
typedef fmi2Status Status;
typedef fmi2Type Type;
typedef fmi2StatusKind StatusKind;
typedef fmi2CallbackLogger Logger;
typedef fmi2CallbackFunctions Callbacks;
#else
#define EXPORT SHARED
typedef int Status, Type, StatusKind;
typedef void (*Logger)(void *environment, const char *instance, Status status, const char *category,
                       const char *format, ...);
typedef struct {
    Logger logger;
    void *(*allocateMemory)(size_t count, size_t size);
    void (*freeMemory)(void *memory);
    void (*stepFinished)(void *environment, Status status);
    void *componentEnvironment;
} Callbacks;
#endif

#define CO_SIMULATION_TYPE 1

typedef struct {
    Simulation simulation;
    Logging logging;
    Logger logger;
    void *environment;
    char name[];
} Instance;

static Simulation *simulation_of(Instance *fmu) {
    return &fmu->simulation;
}

/* In this version every error is logged. A message is never the format, since it may hold the user's names. */
static bool say(const Instance *fmu, Status status, const char *message) {
    bool wanted = fmu->logger && (status == STATUS_ERROR || fmu->logging.enabled[status]);
    if (wanted) {
        fmu->logger(fmu->environment, fmu->name, status, CATEGORIES[status], "%s", message);
    }
    return wanted;
}

static bool warn(void *fmu, const char *message) {
    return say(fmu, STATUS_WARNING, message);
}

static Status report(const Instance *fmu, const char *error) {
    if (error) {
        say(fmu, STATUS_ERROR, error);
    }
    return error ? STATUS_ERROR : STATUS_OK;
}

/* The path of a file URI; NULL for any other. */
static const char *path_of(Model *model, const char *uri) {
    char *path = uri && strncmp(uri, "file:", 5) == 0 ? allocate(model, strlen(uri)) : NULL;
    if (!path) {
        return NULL;
    }
    uri += strncmp(uri, "file://localhost/", 17) == 0 ? 16 : strncmp(uri, "file:///", 8) == 0 ? 7 : 5;
    for (unsigned char *next = (unsigned char *)path; *uri; next++) {
        if (uri[0] == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2])) {
            const char digits[] = {uri[1], uri[2], 0};
            *next = (unsigned char)strtol(digits, NULL, 16);
            uri += 3;
        } else {
            *next = (unsigned char)*uri++;
        }
    }
#ifdef _WIN32
    /* No slash comes before a drive's letter. */
    char *drive = path + strspn(path, "/");
    return drive[0] && drive[1] == ':' ? drive : path;
#else
    return path;
#endif
}

EXPORT const char *FMI(GetTypesPlatform)(void) {
    return "default";
}

EXPORT const char *FMI(GetVersion)(void) {
    return "2.0";
}

EXPORT void FMI(FreeInstance)(void *fmu) {
    if (fmu) {
        free_model(&simulation_of(fmu)->model);
        free(fmu);
    }
}

EXPORT void *FMI(Instantiate)(const char *name, Type type, const char *guid, const char *resources,
                              const Callbacks *callbacks, int visible, int logging) {
    Instance *fmu = name && callbacks ? calloc(1, sizeof(Instance) + strlen(name) + 1) : NULL;
    if (!fmu) {
        return NULL;
    }
    strcpy(fmu->name, name);
    fmu->logger = callbacks->logger;
    fmu->environment = callbacks->componentEnvironment;
    set_logging(&fmu->logging, logging, 0, NULL);
    Simulation *s = &fmu->simulation;
    s->warn = warn;
    s->owner = fmu;
    const char *error = type == CO_SIMULATION_TYPE
        ? open_simulation(s, path_of(&s->model, resources), guid)
        : "This FMU is for co-simulation only.";
    if (report(fmu, error) != STATUS_OK) {
        FMI(FreeInstance)(fmu);
        return NULL;
    }
    return fmu;
}

EXPORT Status FMI(SetDebugLogging)(void *fmu, int logging, size_t count, const char *const categories[]) {
    set_logging(&((Instance *)fmu)->logging, logging, count, categories);
    return STATUS_OK;
}

EXPORT Status FMI(SetupExperiment)(void *fmu, int has_tolerance, double tolerance, double start, int has_stop,
                                   double stop) {
    return report(fmu, set_start_time(simulation_of(fmu), start));
}

EXPORT Status FMI(EnterInitializationMode)(void *fmu) {
    return STATUS_OK;
}

EXPORT Status FMI(ExitInitializationMode)(void *fmu) {
    return report(fmu, end_initialization(simulation_of(fmu)));
}

EXPORT Status FMI(DoStep)(void *fmu, double time, double length, int no_earlier_state) {
    return report(fmu, do_step(simulation_of(fmu), time, length));
}

EXPORT Status FMI(Terminate)(void *fmu) {
    return STATUS_OK;
}

EXPORT Status FMI(Reset)(void *fmu) {
    reset(simulation_of(fmu));
    return STATUS_OK;
}

EXPORT Status FMI(GetReal)(void *fmu, const Reference references[], size_t count, double values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        error = get_value(simulation_of(fmu), references[i], false, &values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetReal)(void *fmu, const Reference references[], size_t count, const double values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(simulation_of(fmu), references[i], false, values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetInteger)(void *fmu, const Reference references[], size_t count, int values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        double value = 0;
        error = get_value(simulation_of(fmu), references[i], true, &value);
        values[i] = (int)value;
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetInteger)(void *fmu, const Reference references[], size_t count, const int values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(simulation_of(fmu), references[i], true, values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetFMUstate)(void *fmu, void **state) {
    return report(fmu, save_state(simulation_of(fmu), state));
}

EXPORT Status FMI(SetFMUstate)(void *fmu, void *state) {
    return report(fmu, restore_state(simulation_of(fmu), state));
}

EXPORT Status FMI(FreeFMUstate)(void *fmu, void **state) {
    free_state(state);
    return STATUS_OK;
}

EXPORT Status FMI(SerializedFMUstateSize)(void *fmu, void *state, size_t *size) {
    *size = state_size(simulation_of(fmu));
    return STATUS_OK;
}

EXPORT Status FMI(SerializeFMUstate)(void *fmu, void *state, char bytes[], size_t size) {
    return report(fmu, serialize_state(simulation_of(fmu), state, bytes, size));
}

EXPORT Status FMI(DeSerializeFMUstate)(void *fmu, const char bytes[], size_t size, void **state) {
    return report(fmu, deserialize_state(simulation_of(fmu), bytes, size, state));
}

/* Simulators load every function of the standard, so those that have no use here exist too. */

#define NO_VARIABLES(name, Values) \
    EXPORT Status FMI(name)(void *fmu, const Reference references[], size_t count, Values values) { \
        return report(fmu, count == 0 ? NULL : "The FMU has no variable of this type."); \
    }

NO_VARIABLES(GetBoolean, int *)
NO_VARIABLES(SetBoolean, const int *)
NO_VARIABLES(GetString, const char **)
NO_VARIABLES(SetString, const char *const *)

#define UNSUPPORTED(name, ...) \
    EXPORT Status FMI(name)(__VA_ARGS__) { \
        return report(fmu, "This FMU does not support fmi2" #name "."); \
    }

UNSUPPORTED(CancelStep, void *fmu)
UNSUPPORTED(GetDirectionalDerivative, void *fmu, const Reference *unknowns, size_t unknown_count,
            const Reference *knowns, size_t known_count, const double *seeds, double *derivatives)
UNSUPPORTED(SetRealInputDerivatives, void *fmu, const Reference *references, size_t count, const int *orders,
            const double *values)
UNSUPPORTED(GetRealOutputDerivatives, void *fmu, const Reference *references, size_t count, const int *orders,
            double *values)

#define NO_STATUS(name, Value) \
    EXPORT Status FMI(name)(void *fmu, StatusKind kind, Value value) { \
        say(fmu, STATUS_DISCARD, "No step is pending or was cut short."); \
        return STATUS_DISCARD; \
    }

NO_STATUS(GetStatus, Status *)
NO_STATUS(GetRealStatus, double *)
NO_STATUS(GetIntegerStatus, int *)
NO_STATUS(GetBooleanStatus, int *)
NO_STATUS(GetStringStatus, const char **)
