/* The co-simulation functions of FMI 3.0. To link them statically, define FMI3_FUNCTION_PREFIX.
 * SPDX-License-Identifier: Apache-2.0 */
#include "export.h"
#include "logging.h"
#include "simulation.h"

/* A simulator that compiles the source may bring its own header, which then decides the functions' names. */
#ifdef __has_include
#if __has_include("fmi3Functions.h")
#include "fmi3Functions.h"
#endif
#endif

#if !defined FMI3_OVERRIDE_FUNCTION_PREFIX && defined FMI3_FUNCTION_PREFIX && !defined FMI3_ACTUAL_FUNCTION_PREFIX
#define FMI3_ACTUAL_FUNCTION_PREFIX FMI3_FUNCTION_PREFIX
#endif
#if defined FMI3_ACTUAL_FUNCTION_PREFIX && !defined fmi3Version
#define FMI(name) PREFIXED(FMI3_ACTUAL_FUNCTION_PREFIX, fmi3##name)
#else
#define FMI(name) fmi3##name
#endif

#ifdef fmi3Version
#define EXPORT FMI3_Export
typedef fmi3Status Status;
typedef fmi3IntervalQualifier Qualifier;
typedef fmi3DependencyKind Dependency;
typedef fmi3LogMessageCallback Logger;
typedef fmi3IntermediateUpdateCallback IntermediateUpdate;
typedef fmi3ClockUpdateCallback ClockUpdate;
typedef fmi3LockPreemptionCallback Preemption;
#else
#define EXPORT SHARED
typedef int Status, Qualifier, Dependency;
typedef void (*Logger)(void *environment, Status status, const char *category, const char *message);
/* These are never called. */
typedef void (*IntermediateUpdate)(void), (*ClockUpdate)(void), (*Preemption)(void);
#endif

typedef struct {
    Simulation simulation;
    Logging logging;
    Logger logger;
    void *environment;
} Instance;

static Simulation *simulation_of(Instance *fmu) {
    return &fmu->simulation;
}

/* This version forbids any message while its category is off, even that of an error. */
static bool say(const Instance *fmu, Status status, const char *message) {
    bool wanted = fmu->logger && fmu->logging.enabled[status];
    if (wanted) {
        fmu->logger(fmu->environment, status, CATEGORIES[status], message);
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

static const char *check_counts(size_t references, size_t values) {
    return references == values ? NULL : "Each variable has one value.";
}

EXPORT const char *FMI(GetVersion)(void) {
    return "3.0";
}

EXPORT void FMI(FreeInstance)(void *fmu) {
    if (fmu) {
        free_model(&simulation_of(fmu)->model);
        free(fmu);
    }
}

EXPORT void *FMI(InstantiateCoSimulation)(const char *name, const char *token, const char *resources, bool visible,
                                          bool logging, bool event_mode, bool early_return,
                                          const Reference intermediate[], size_t intermediate_count,
                                          void *environment, Logger logger, IntermediateUpdate intermediate_update) {
    Instance *fmu = calloc(1, sizeof(Instance));
    if (!fmu) {
        return NULL;
    }
    fmu->logger = logger;
    fmu->environment = environment;
    set_logging(&fmu->logging, logging, 0, NULL);
    Simulation *s = &fmu->simulation;
    s->warn = warn;
    s->owner = fmu;
    const char *error = event_mode ? "This FMU has no event mode." : open_simulation(s, resources, token);
    if (report(fmu, error) != STATUS_OK) {
        FMI(FreeInstance)(fmu);
        return NULL;
    }
    return fmu;
}

EXPORT Status FMI(SetDebugLogging)(void *fmu, bool logging, size_t count, const char *const categories[]) {
    set_logging(&((Instance *)fmu)->logging, logging, count, categories);
    return STATUS_OK;
}

EXPORT Status FMI(EnterInitializationMode)(void *fmu, bool has_tolerance, double tolerance, double start,
                                           bool has_stop, double stop) {
    return report(fmu, set_start_time(simulation_of(fmu), start));
}

EXPORT Status FMI(ExitInitializationMode)(void *fmu) {
    return report(fmu, end_initialization(simulation_of(fmu)));
}

EXPORT Status FMI(DoStep)(void *fmu, double time, double length, bool no_earlier_state, bool *has_event,
                          bool *terminate, bool *returned_early, double *reached) {
    const char *error = do_step(simulation_of(fmu), time, length);
    *has_event = *terminate = *returned_early = false;
    *reached = *simulation_of(fmu)->time;
    return report(fmu, error);
}

EXPORT Status FMI(Terminate)(void *fmu) {
    return STATUS_OK;
}

EXPORT Status FMI(Reset)(void *fmu) {
    reset(simulation_of(fmu));
    return STATUS_OK;
}

EXPORT Status FMI(GetFloat64)(void *fmu, const Reference references[], size_t count, double values[],
                              size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        error = get_value(simulation_of(fmu), references[i], false, &values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetFloat64)(void *fmu, const Reference references[], size_t count, const double values[],
                              size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(simulation_of(fmu), references[i], false, values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetInt64)(void *fmu, const Reference references[], size_t count, int64_t values[],
                            size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        double value = 0;
        error = get_value(simulation_of(fmu), references[i], true, &value);
        values[i] = (int64_t)value;
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetInt64)(void *fmu, const Reference references[], size_t count, const int64_t values[],
                            size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(simulation_of(fmu), references[i], true, (double)values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetFMUState)(void *fmu, void **state) {
    return report(fmu, save_state(simulation_of(fmu), state));
}

EXPORT Status FMI(SetFMUState)(void *fmu, void *state) {
    return report(fmu, restore_state(simulation_of(fmu), state));
}

EXPORT Status FMI(FreeFMUState)(void *fmu, void **state) {
    free_state(state);
    return STATUS_OK;
}

EXPORT Status FMI(SerializedFMUStateSize)(void *fmu, void *state, size_t *size) {
    *size = state_size(simulation_of(fmu));
    return STATUS_OK;
}

EXPORT Status FMI(SerializeFMUState)(void *fmu, void *state, uint8_t bytes[], size_t size) {
    return report(fmu, serialize_state(simulation_of(fmu), state, bytes, size));
}

EXPORT Status FMI(DeserializeFMUState)(void *fmu, const uint8_t bytes[], size_t size, void **state) {
    return report(fmu, deserialize_state(simulation_of(fmu), bytes, size, state));
}

/* Simulators load every function of the standard, so those that have no use here exist too. */

static void *refuse_instance(bool logging, Logger logger, void *environment) {
    Instance none = {.logger = logger, .environment = environment};
    set_logging(&none.logging, logging, 0, NULL);
    say(&none, STATUS_ERROR, "This FMU is for co-simulation only.");
    return NULL;
}

EXPORT void *FMI(InstantiateModelExchange)(const char *name, const char *token, const char *resources, bool visible,
                                           bool logging, void *environment, Logger logger) {
    return refuse_instance(logging, logger, environment);
}

EXPORT void *FMI(InstantiateScheduledExecution)(const char *name, const char *token, const char *resources,
                                                bool visible, bool logging, void *environment, Logger logger,
                                                ClockUpdate clock_update, Preemption lock, Preemption unlock) {
    return refuse_instance(logging, logger, environment);
}

#define NO_VARIABLES(name, ...) \
    EXPORT Status FMI(name)(void *fmu, const Reference references[], size_t count, __VA_ARGS__) { \
        return report(fmu, count == 0 ? NULL : "The FMU has no variable of this type."); \
    }
#define NO_VARIABLES_OF(name, Type) \
    NO_VARIABLES(Get##name, Type *values, size_t value_count) \
    NO_VARIABLES(Set##name, Type const *values, size_t value_count)

NO_VARIABLES_OF(Float32, float)
NO_VARIABLES_OF(Int8, int8_t)
NO_VARIABLES_OF(UInt8, uint8_t)
NO_VARIABLES_OF(Int16, int16_t)
NO_VARIABLES_OF(UInt16, uint16_t)
NO_VARIABLES_OF(Int32, int32_t)
NO_VARIABLES_OF(UInt32, uint32_t)
NO_VARIABLES_OF(UInt64, uint64_t)
NO_VARIABLES_OF(Boolean, bool)
NO_VARIABLES_OF(String, const char *)
NO_VARIABLES(GetBinary, size_t *sizes, const uint8_t **values, size_t value_count)
NO_VARIABLES(SetBinary, const size_t *sizes, const uint8_t *const *values, size_t value_count)
NO_VARIABLES(GetClock, bool *values)
NO_VARIABLES(SetClock, const bool *values)
NO_VARIABLES(GetIntervalDecimal, double *intervals, Qualifier *qualifiers)
NO_VARIABLES(GetIntervalFraction, uint64_t *counters, uint64_t *resolutions, Qualifier *qualifiers)
NO_VARIABLES(SetIntervalDecimal, const double *intervals)
NO_VARIABLES(SetIntervalFraction, const uint64_t *counters, const uint64_t *resolutions)
NO_VARIABLES(GetShiftDecimal, double *shifts)
NO_VARIABLES(GetShiftFraction, uint64_t *counters, uint64_t *resolutions)
NO_VARIABLES(SetShiftDecimal, const double *shifts)
NO_VARIABLES(SetShiftFraction, const uint64_t *counters, const uint64_t *resolutions)

#define UNSUPPORTED(name, ...) \
    EXPORT Status FMI(name)(__VA_ARGS__) { \
        return report(fmu, "This FMU does not support fmi3" #name "."); \
    }
#define NO_DERIVATIVE(name) \
    UNSUPPORTED(name, void *fmu, const Reference *unknowns, size_t unknown_count, const Reference *knowns, \
                size_t known_count, const double *seeds, size_t seed_count, double *results, size_t result_count)

NO_DERIVATIVE(GetDirectionalDerivative)
NO_DERIVATIVE(GetAdjointDerivative)
UNSUPPORTED(GetOutputDerivatives, void *fmu, const Reference *references, size_t count, const int32_t *orders,
            double *values, size_t value_count)
UNSUPPORTED(GetNumberOfVariableDependencies, void *fmu, Reference reference, size_t *count)
UNSUPPORTED(GetVariableDependencies, void *fmu, Reference dependent, size_t *dependent_indices,
            Reference *independents, size_t *independent_indices, Dependency *kinds, size_t count)
UNSUPPORTED(EnterConfigurationMode, void *fmu)
UNSUPPORTED(ExitConfigurationMode, void *fmu)
UNSUPPORTED(EnterEventMode, void *fmu)
UNSUPPORTED(EnterStepMode, void *fmu)
UNSUPPORTED(EvaluateDiscreteStates, void *fmu)
UNSUPPORTED(UpdateDiscreteStates, void *fmu, bool *again, bool *terminate, bool *nominals_changed,
            bool *states_changed, bool *has_next_event, double *next_event)
UNSUPPORTED(EnterContinuousTimeMode, void *fmu)
UNSUPPORTED(CompletedIntegratorStep, void *fmu, bool no_earlier_state, bool *has_event, bool *terminate)
UNSUPPORTED(SetTime, void *fmu, double time)
UNSUPPORTED(SetContinuousStates, void *fmu, const double *states, size_t count)
UNSUPPORTED(GetContinuousStates, void *fmu, double *states, size_t count)
UNSUPPORTED(GetContinuousStateDerivatives, void *fmu, double *derivatives, size_t count)
UNSUPPORTED(GetNominalsOfContinuousStates, void *fmu, double *nominals, size_t count)
UNSUPPORTED(GetNumberOfContinuousStates, void *fmu, size_t *count)
UNSUPPORTED(GetEventIndicators, void *fmu, double *indicators, size_t count)
UNSUPPORTED(GetNumberOfEventIndicators, void *fmu, size_t *count)
UNSUPPORTED(ActivateModelPartition, void *fmu, Reference clock, double time)
