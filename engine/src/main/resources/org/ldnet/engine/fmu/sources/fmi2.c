/* The co-simulation functions of FMI 2.0. To link them statically, define FMI2_FUNCTION_PREFIX.
 * SPDX-License-Identifier: Apache-2.0 */
#include <ctype.h>

#include "export.h"
#include "simulation.h"

#if defined FMI2_FUNCTION_PREFIX && !defined FMI2_OVERRIDE_FUNCTION_PREFIX
#define FMI(name) PREFIXED(FMI2_FUNCTION_PREFIX, fmi2##name)
#else
#define FMI(name) fmi2##name
#endif

enum { CO_SIMULATION = 1 };

typedef void Logger(void *environment, const char *instance, Status status, const char *category,
                    const char *format, ...);

typedef struct {
    Logger *logger;
    void *(*allocate_memory)(size_t count, size_t size);
    void (*free_memory)(void *memory);
    void (*step_finished)(void *environment, Status status);
    void *environment;
} Callbacks;

typedef struct {
    Simulation simulation;
    Callbacks callbacks;
    char name[];
} Instance;

/* A message is never the format, since it may hold the user's names. */
static void say(const Instance *fmu, Status status, const char *message) {
    if (fmu->callbacks.logger) {
        const char *category = status == STATUS_ERROR ? "logStatusError" : "logStatusWarning";
        fmu->callbacks.logger(fmu->callbacks.environment, fmu->name, status, category, "%s", message);
    }
}

static void warn(void *fmu, const char *message) {
    say(fmu, STATUS_WARNING, message);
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

EXPORT void FMI(FreeInstance)(Instance *fmu) {
    if (fmu) {
        free_model(&fmu->simulation.model);
        free(fmu);
    }
}

EXPORT Instance *FMI(Instantiate)(const char *name, int type, const char *guid, const char *resources,
                                  const Callbacks *callbacks, int visible, int logging) {
    Instance *fmu = name && callbacks ? calloc(1, sizeof(Instance) + strlen(name) + 1) : NULL;
    if (!fmu) {
        return NULL;
    }
    strcpy(fmu->name, name);
    fmu->callbacks = *callbacks;
    Simulation *s = &fmu->simulation;
    s->warn = warn;
    s->owner = fmu;
    const char *error = type == CO_SIMULATION
        ? open_simulation(s, path_of(&s->model, resources), guid)
        : "This FMU is for co-simulation only.";
    if (report(fmu, error) != STATUS_OK) {
        FMI(FreeInstance)(fmu);
        return NULL;
    }
    return fmu;
}

EXPORT Status FMI(SetDebugLogging)(Instance *fmu, int logging, size_t count, const char *const categories[]) {
    return STATUS_OK;
}

EXPORT Status FMI(SetupExperiment)(Instance *fmu, int has_tolerance, double tolerance, double start, int has_stop,
                                   double stop) {
    return report(fmu, set_start_time(&fmu->simulation, start));
}

EXPORT Status FMI(EnterInitializationMode)(Instance *fmu) {
    return STATUS_OK;
}

EXPORT Status FMI(ExitInitializationMode)(Instance *fmu) {
    return report(fmu, end_initialization(&fmu->simulation));
}

EXPORT Status FMI(DoStep)(Instance *fmu, double time, double length, int no_earlier_state) {
    return report(fmu, do_step(&fmu->simulation, time, length));
}

EXPORT Status FMI(Terminate)(Instance *fmu) {
    return STATUS_OK;
}

EXPORT Status FMI(Reset)(Instance *fmu) {
    reset(&fmu->simulation);
    return STATUS_OK;
}

EXPORT Status FMI(GetReal)(Instance *fmu, const Reference references[], size_t count, double values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        error = get_value(&fmu->simulation, references[i], false, &values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetReal)(Instance *fmu, const Reference references[], size_t count, const double values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(&fmu->simulation, references[i], false, values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetInteger)(Instance *fmu, const Reference references[], size_t count, int values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        double value = 0;
        error = get_value(&fmu->simulation, references[i], true, &value);
        values[i] = (int)value;
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetInteger)(Instance *fmu, const Reference references[], size_t count, const int values[]) {
    const char *error = NULL;
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(&fmu->simulation, references[i], true, values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetFMUstate)(Instance *fmu, void **state) {
    return report(fmu, save_state(&fmu->simulation, state));
}

EXPORT Status FMI(SetFMUstate)(Instance *fmu, void *state) {
    return report(fmu, restore_state(&fmu->simulation, state));
}

EXPORT Status FMI(FreeFMUstate)(Instance *fmu, void **state) {
    free_state(state);
    return STATUS_OK;
}

EXPORT Status FMI(SerializedFMUstateSize)(Instance *fmu, void *state, size_t *size) {
    *size = state_size(&fmu->simulation);
    return STATUS_OK;
}

EXPORT Status FMI(SerializeFMUstate)(Instance *fmu, void *state, char bytes[], size_t size) {
    return report(fmu, serialize_state(&fmu->simulation, state, bytes, size));
}

EXPORT Status FMI(DeSerializeFMUstate)(Instance *fmu, const char bytes[], size_t size, void **state) {
    return report(fmu, deserialize_state(&fmu->simulation, bytes, size, state));
}

/* Simulators load every function of the standard, so those that have no use here exist too. */

#define NO_VARIABLES(name, Values) \
    EXPORT Status FMI(name)(Instance *fmu, const Reference references[], size_t count, Values values) { \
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

UNSUPPORTED(CancelStep, Instance *fmu)
UNSUPPORTED(GetDirectionalDerivative, Instance *fmu, const Reference *unknowns, size_t unknown_count,
            const Reference *knowns, size_t known_count, const double *seeds, double *derivatives)
UNSUPPORTED(SetRealInputDerivatives, Instance *fmu, const Reference *references, size_t count, const int *orders,
            const double *values)
UNSUPPORTED(GetRealOutputDerivatives, Instance *fmu, const Reference *references, size_t count, const int *orders,
            double *values)

/* No step is ever pending or cut short, so there is no status to give. */
#define NO_STATUS(name, Value) \
    EXPORT Status FMI(name)(Instance *fmu, int kind, Value value) { \
        return STATUS_DISCARD; \
    }

NO_STATUS(GetStatus, Status *)
NO_STATUS(GetRealStatus, double *)
NO_STATUS(GetIntegerStatus, int *)
NO_STATUS(GetBooleanStatus, int *)
NO_STATUS(GetStringStatus, const char **)
