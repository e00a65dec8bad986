/* The co-simulation functions of FMI 3.0. To link them statically, define FMI3_FUNCTION_PREFIX.
 * SPDX-License-Identifier: Apache-2.0 */
#include "export.h"
#include "simulation.h"

#if defined FMI3_FUNCTION_PREFIX && !defined FMI3_OVERRIDE_FUNCTION_PREFIX
#define FMI(name) PREFIXED(FMI3_FUNCTION_PREFIX, fmi3##name)
#else
#define FMI(name) fmi3##name
#endif

typedef void Logger(void *environment, Status status, const char *category, const char *message);

/* Stands for each callback that is never called. */
typedef void Unused(void);

typedef struct {
    Simulation simulation;
    Logger *logger;
    void *environment;
} Instance;

static void say(const Instance *fmu, Status status, const char *message) {
    if (fmu->logger) {
        fmu->logger(fmu->environment, status, status == STATUS_ERROR ? "logStatusError" : "logStatusWarning", message);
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

static const char *check_counts(size_t references, size_t values) {
    return references == values ? NULL : "Each variable has one value.";
}

EXPORT const char *FMI(GetVersion)(void) {
    return "3.0";
}

EXPORT void FMI(FreeInstance)(Instance *fmu) {
    if (fmu) {
        free_model(&fmu->simulation.model);
        free(fmu);
    }
}

EXPORT Instance *FMI(InstantiateCoSimulation)(const char *name, const char *token, const char *resources, bool visible,
                                              bool logging, bool event_mode, bool early_return,
                                              const Reference intermediate[], size_t intermediate_count,
                                              void *environment, Logger *logger, Unused *intermediate_update) {
    Instance *fmu = calloc(1, sizeof(Instance));
    if (!fmu) {
        return NULL;
    }
    fmu->logger = logger;
    fmu->environment = environment;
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

EXPORT Status FMI(SetDebugLogging)(Instance *fmu, bool logging, size_t count, const char *const categories[]) {
    return STATUS_OK;
}

EXPORT Status FMI(EnterInitializationMode)(Instance *fmu, bool has_tolerance, double tolerance, double start,
                                           bool has_stop, double stop) {
    return report(fmu, set_start_time(&fmu->simulation, start));
}

EXPORT Status FMI(ExitInitializationMode)(Instance *fmu) {
    return report(fmu, end_initialization(&fmu->simulation));
}

EXPORT Status FMI(DoStep)(Instance *fmu, double time, double length, bool no_earlier_state, bool *has_event,
                          bool *terminate, bool *returned_early, double *reached) {
    const char *error = do_step(&fmu->simulation, time, length);
    *has_event = *terminate = *returned_early = false;
    *reached = *fmu->simulation.time;
    return report(fmu, error);
}

EXPORT Status FMI(Terminate)(Instance *fmu) {
    return STATUS_OK;
}

EXPORT Status FMI(Reset)(Instance *fmu) {
    reset(&fmu->simulation);
    return STATUS_OK;
}

EXPORT Status FMI(GetFloat64)(Instance *fmu, const Reference references[], size_t count, double values[],
                              size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        error = get_value(&fmu->simulation, references[i], false, &values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetFloat64)(Instance *fmu, const Reference references[], size_t count, const double values[],
                              size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(&fmu->simulation, references[i], false, values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetInt64)(Instance *fmu, const Reference references[], size_t count, int64_t values[],
                            size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        double value = 0;
        error = get_value(&fmu->simulation, references[i], true, &value);
        values[i] = (int64_t)value;
    }
    return report(fmu, error);
}

EXPORT Status FMI(SetInt64)(Instance *fmu, const Reference references[], size_t count, const int64_t values[],
                            size_t value_count) {
    const char *error = check_counts(count, value_count);
    for (size_t i = 0; i < count && !error; i++) {
        error = set_value(&fmu->simulation, references[i], true, (double)values[i]);
    }
    return report(fmu, error);
}

EXPORT Status FMI(GetFMUState)(Instance *fmu, void **state) {
    return report(fmu, save_state(&fmu->simulation, state));
}

EXPORT Status FMI(SetFMUState)(Instance *fmu, void *state) {
    return report(fmu, restore_state(&fmu->simulation, state));
}

EXPORT Status FMI(FreeFMUState)(Instance *fmu, void **state) {
    free_state(state);
    return STATUS_OK;
}

EXPORT Status FMI(SerializedFMUStateSize)(Instance *fmu, void *state, size_t *size) {
    *size = state_size(&fmu->simulation);
    return STATUS_OK;
}

EXPORT Status FMI(SerializeFMUState)(Instance *fmu, void *state, uint8_t bytes[], size_t size) {
    return report(fmu, serialize_state(&fmu->simulation, state, bytes, size));
}

EXPORT Status FMI(DeserializeFMUState)(Instance *fmu, const uint8_t bytes[], size_t size, void **state) {
    return report(fmu, deserialize_state(&fmu->simulation, bytes, size, state));
}

/* Simulators load every function of the standard, so those that have no use here exist too. */

static Instance *refuse_instance(Logger *logger, void *environment) {
    const Instance none = {.logger = logger, .environment = environment};
    say(&none, STATUS_ERROR, "This FMU is for co-simulation only.");
    return NULL;
}

EXPORT Instance *FMI(InstantiateModelExchange)(const char *name, const char *token, const char *resources, bool visible,
                                               bool logging, void *environment, Logger *logger) {
    return refuse_instance(logger, environment);
}

EXPORT Instance *FMI(InstantiateScheduledExecution)(const char *name, const char *token, const char *resources,
                                                    bool visible, bool logging, void *environment, Logger *logger,
                                                    Unused *clock_update, Unused *lock, Unused *unlock) {
    return refuse_instance(logger, environment);
}

#define NO_VARIABLES(name, ...) \
    EXPORT Status FMI(name)(Instance *fmu, const Reference references[], size_t count, __VA_ARGS__) { \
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
NO_VARIABLES(GetIntervalDecimal, double *intervals, int *qualifiers)
NO_VARIABLES(GetIntervalFraction, uint64_t *counters, uint64_t *resolutions, int *qualifiers)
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
    UNSUPPORTED(name, Instance *fmu, const Reference *unknowns, size_t unknown_count, const Reference *knowns, \
                size_t known_count, const double *seeds, size_t seed_count, double *results, size_t result_count)

NO_DERIVATIVE(GetDirectionalDerivative)
NO_DERIVATIVE(GetAdjointDerivative)
UNSUPPORTED(GetOutputDerivatives, Instance *fmu, const Reference *references, size_t count, const int32_t *orders,
            double *values, size_t value_count)
UNSUPPORTED(GetNumberOfVariableDependencies, Instance *fmu, Reference reference, size_t *count)
UNSUPPORTED(GetVariableDependencies, Instance *fmu, Reference dependent, size_t *dependent_indices,
            Reference *independents, size_t *independent_indices, int *kinds, size_t count)
UNSUPPORTED(EnterConfigurationMode, Instance *fmu)
UNSUPPORTED(ExitConfigurationMode, Instance *fmu)
UNSUPPORTED(EnterEventMode, Instance *fmu)
UNSUPPORTED(EnterStepMode, Instance *fmu)
UNSUPPORTED(EvaluateDiscreteStates, Instance *fmu)
UNSUPPORTED(UpdateDiscreteStates, Instance *fmu, bool *again, bool *terminate, bool *nominals_changed,
            bool *states_changed, bool *has_next_event, double *next_event)
UNSUPPORTED(EnterContinuousTimeMode, Instance *fmu)
UNSUPPORTED(CompletedIntegratorStep, Instance *fmu, bool no_earlier_state, bool *has_event, bool *terminate)
UNSUPPORTED(SetTime, Instance *fmu, double time)
UNSUPPORTED(SetContinuousStates, Instance *fmu, const double *states, size_t count)
UNSUPPORTED(GetContinuousStates, Instance *fmu, double *states, size_t count)
UNSUPPORTED(GetContinuousStateDerivatives, Instance *fmu, double *derivatives, size_t count)
UNSUPPORTED(GetNominalsOfContinuousStates, Instance *fmu, double *nominals, size_t count)
UNSUPPORTED(GetNumberOfContinuousStates, Instance *fmu, size_t *count)
UNSUPPORTED(GetEventIndicators, Instance *fmu, double *indicators, size_t count)
UNSUPPORTED(GetNumberOfEventIndicators, Instance *fmu, size_t *count)
UNSUPPORTED(ActivateModelPartition, Instance *fmu, Reference clock, double time)
