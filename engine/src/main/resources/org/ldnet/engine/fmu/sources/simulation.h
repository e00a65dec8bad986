/* One run of a model, as both versions of FMI drive it. A function that gives text gives NULL, or what went wrong.
 *
 * Each member keeps its own time step, whatever the communication step. The inputs are constant over a communication
 * step. Within a member's step, the latent state is the one that it would have if they stayed as they are.
 * SPDX-License-Identifier: Apache-2.0 */
#ifndef LDNET_SIMULATION_H
#define LDNET_SIMULATION_H

#include "model.h"

/* Times that are closer than this share of a step count as equal, since a simulator's clock gathers rounding errors. */
#define SAME_TIME 1e-6
#define MAX_STEPS_AT_ONCE 1e9

/* What one member remembers. */
typedef struct {
    double *step;    /* the number of the step under way */
    double *state;   /* at its start */
    double *means;   /* [interval][signal] over it, if the inputs stay as they are */
    double *current; /* the state now */
} Progress;

/* The value references are: 0 for time, then the model's variables, then the outputs, each point by point, then
 * the quantities. */
typedef struct {
    Model model;
    bool (*warn)(void *owner, const char *message); /* gives whether it was logged */
    void *owner;

    /* All that is saved and restored. The pointers below lead into it. */
    Vector saved;
    double *running; /* 0 until initialisation ends, then 1 */
    double *start_time, *time;
    double *values; /* of the variables */
    double *held;   /* the signals over the last communication step */
    Progress *progress;

    /* These follow from the above. A category's signal is 1 while it is chosen, and 0 otherwise. */
    Vector signals, outputs;
    Vector field;        /* [output][point] */
    Vector coefficients; /* of a table of modes */
    bool outputs_known;
} Simulation;

static void copy(double *to, const double *from, size_t count) {
    memmove(to, from, count * sizeof(double));
}

static void put(Vector argument, const double *values) {
    copy(argument.at, values, argument.count);
}

static bool all_finite(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(values[i]) < HUGE_VAL)) {
            return false;
        }
    }
    return true;
}

static double *take(double **next, size_t count) {
    *next += count;
    return *next - count;
}

static void reset(Simulation *s) {
    memset(s->saved.at, 0, s->saved.count * sizeof(double));
    for (size_t i = 0; i < s->model.variable_count; i++) {
        s->values[i] = s->model.variables[i].start;
        s->model.variables[i].warned = false;
    }
    for (size_t i = 0; i < s->model.combinations.count; i++) {
        s->model.combinations.relations[i].warned = false;
    }
    s->outputs_known = false;
}

/* Sets up a zeroed simulation. Whether or not that works, free_model frees it. */
static const char *open_simulation(Simulation *s, const char *folder, const char *token) {
    Model *model = &s->model;
    const char *error = load_model(model, folder);
    if (error) {
        return error;
    }
    if (!token || strcmp(token, model->token) != 0) {
        return "The model description and resources/model.bin come from different FMUs. Import the FMU again.";
    }
    const Member *first = model->members;
    s->signals.count = first->inputs.count;
    s->outputs.count = model->output_count * model->shown_count + model->quantity_count;
    s->field.count = model->output_count * model->point_count;
    s->coefficients.count = first->decode.result.count;
    s->saved.count = 3 + model->variable_count + s->signals.count;
    for (size_t m = 0; m < model->member_count; m++) {
        s->saved.count += 1 + 2 * model->members[m].state.count + model->members[m].means.count;
    }
    size_t derived = s->signals.count + s->outputs.count + s->field.count + s->coefficients.count;
    double *next = allocate(model, (s->saved.count + derived) * sizeof(double));
    s->progress = allocate(model, model->member_count * sizeof(Progress));
    if (!next || !s->progress) {
        return "Memory ran out.";
    }
    s->signals.at = take(&next, s->signals.count);
    s->outputs.at = take(&next, s->outputs.count);
    s->field.at = take(&next, s->field.count);
    s->coefficients.at = take(&next, s->coefficients.count);
    s->saved.at = next;
    s->running = take(&next, 1);
    s->start_time = take(&next, 1);
    s->time = take(&next, 1);
    s->values = take(&next, model->variable_count);
    s->held = take(&next, s->signals.count);
    for (size_t m = 0; m < model->member_count; m++) {
        s->progress[m].step = take(&next, 1);
        s->progress[m].state = take(&next, model->members[m].state.count);
        s->progress[m].means = take(&next, model->members[m].means.count);
        s->progress[m].current = take(&next, model->members[m].state.count);
    }
    reset(s);
    return NULL;
}

static void update_signals(Simulation *s) {
    double *signal = s->signals.at;
    for (size_t i = 0; i < s->model.input_count; i++) {
        size_t categories = s->model.variables[i].categories;
        if (categories == 0) {
            *signal++ = s->values[i];
        }
        for (size_t category = 1; category <= categories; category++) {
            *signal++ = s->values[i] == (double)category;
        }
    }
}

static void begin_step(const Member *member, Progress *progress, const double *state, Vector signals) {
    copy(progress->state, state, member->state.count);
    for (size_t i = 0; i < member->interval_count; i++) {
        copy(progress->means + i * signals.count, signals.at, signals.count);
    }
}

static void start_members(Simulation *s) {
    update_signals(s);
    copy(s->held, s->signals.at, s->signals.count);
    for (size_t m = 0; m < s->model.member_count; m++) {
        const Member *member = &s->model.members[m];
        put(member->observations, s->values + s->model.input_count + s->model.origin.count);
        begin_step(member, &s->progress[m], run(&member->start), s->signals);
        copy(s->progress[m].current, s->progress[m].state, member->state.count);
    }
}

static const char *set_start_time(Simulation *s, double time) {
    if (*s->running != 0) {
        return "The simulation has started. Reset the FMU first.";
    }
    *s->start_time = *s->time = time;
    return NULL;
}

static const char *check_origin(const Simulation *s) {
    const Origin *origin = &s->model.origin;
    const double *value = s->values + s->model.input_count;
    return origin->count == 0 || (*value >= origin->earliest && *value <= origin->latest) ? NULL : origin->if_invalid;
}

static const char *end_initialization(Simulation *s) {
    const char *error = check_origin(s);
    if (!error && *s->running == 0) {
        start_members(s);
        *s->running = 1;
    }
    return error;
}

/* The share of an interval that is still to come, once this share of the step has passed. */
static double share_left(Interval interval, double passed) {
    if (passed <= interval.from + SAME_TIME) {
        return 1;
    }
    return passed >= interval.to - SAME_TIME ? 0 : (interval.to - passed) / (interval.to - interval.from);
}

static const double *step_end(const Simulation *s, const Member *member, const Progress *progress) {
    put(member->origin, s->values + s->model.input_count);
    *member->time.at = *progress->step * member->dt;
    put(member->state, progress->state);
    put(member->means, progress->means);
    return run(&member->step);
}

/* From and to are counted in the member's steps. A step ends only once time has passed its end, because the step may
 * read the inputs there, and the simulator sets those before its next call. */
static bool advance(const Simulation *s, const Member *member, Progress *progress, double from, double to) {
    for (size_t i = 0; i < member->interval_count; i++) {
        double share = share_left(member->intervals[i], from - *progress->step);
        for (size_t k = 0; k < s->signals.count; k++) {
            double *mean = &progress->means[i * s->signals.count + k];
            *mean = share == 1 ? s->signals.at[k] : *mean + share * (s->signals.at[k] - s->held[k]);
        }
    }
    const double *end = step_end(s, member, progress);
    while (to - *progress->step > 1 + SAME_TIME) {
        begin_step(member, progress, end, s->signals);
        *progress->step += 1;
        end = step_end(s, member, progress);
    }
    for (size_t a = 0; a < member->state.count; a++) {
        progress->current[a] = progress->state[a] + (to - *progress->step) * (end[a] - progress->state[a]);
    }
    return all_finite(progress->current, member->state.count);
}

/* Gives whether each input is within its range. */
static bool check_ranges(Simulation *s) {
    bool within = true;
    for (size_t i = 0; i < s->model.input_count; i++) {
        Variable *input = &s->model.variables[i];
        bool outside = s->values[i] < input->low || s->values[i] > input->high;
        if (outside && !input->warned) {
            input->warned = s->warn(s->owner, input->if_outside);
        }
        within = within && !outside;
    }
    return within;
}

static bool holds(const Combinations *all, const Relation *relation, const double *signals) {
    double sum = 0;
    for (size_t i = 0; i < relation->count; i++) {
        double product = relation->terms[i].weight;
        for (size_t k = 0; k < relation->terms[i].count; k++) {
            size_t signal = relation->terms[i].factors[k];
            product *= (signals[signal] - all->centers.at[signal]) / all->widths.at[signal];
        }
        sum += product;
    }
    return sum >= relation->low && sum <= relation->high;
}

/* Relations among the same inputs share their message, which is logged once. */
static void check_combinations(Simulation *s) {
    const Combinations *all = &s->model.combinations;
    for (size_t i = 0; i < all->count; i++) {
        const Relation *relation = &all->relations[i];
        if (!relation->warned && !holds(all, relation, s->signals.at) && s->warn(s->owner, relation->if_outside)) {
            for (size_t k = 0; k < all->count; k++) {
                Relation *other = &all->relations[k];
                other->warned = other->warned || strcmp(other->if_outside, relation->if_outside) == 0;
            }
        }
    }
}

static const char *do_step(Simulation *s, double time, double length) {
    if (*s->running == 0) {
        return "The FMU cannot step before its initialisation has ended.";
    }
    /* Time that the simulator skips is simulated as part of this step. */
    double skipped = time - *s->time;
    if (!(length >= 0 && (skipped + length) / s->model.members->dt <= MAX_STEPS_AT_ONCE)) {
        return "A communication step must lie between zero and a billion of the model's steps. Check the unit of time.";
    }
    if (-skipped > 1e-3 * length + 1e-12 * fabs(*s->time)) {
        return "A step cannot start before the last one ended. To go back in time, restore a saved state.";
    }
    update_signals(s);
    if (check_ranges(s)) {
        check_combinations(s);
    }
    bool finite = true;
    for (size_t m = 0; m < s->model.member_count; m++) {
        const Member *member = &s->model.members[m];
        double from = (*s->time - *s->start_time) / member->dt;
        double to = (time - *s->start_time + length) / member->dt;
        finite = advance(s, member, &s->progress[m], from, to) && finite;
    }
    copy(s->held, s->signals.at, s->signals.count);
    *s->time = time + length;
    s->outputs_known = false;
    return finite ? NULL : "The latent states grow without bound. Check the inputs and their units.";
}

/* Adds a member's share of the outputs at each point, or of the coefficients. */
static void decode_member(Simulation *s, const Member *member) {
    const Model *model = &s->model;
    bool table = model->basis_count > 0;
    double *sums = table ? s->coefficients.at : s->field.at;
    size_t points = table ? 1 : model->point_count;
    for (size_t p = 0; p < points; p++) {
        if (!table) {
            put(member->point, model->points[p].at);
        }
        const double *values = run(&member->decode);
        for (size_t k = 0; k < member->decode.result.count; k++) {
            sums[k * points + p] += values[k] / (double)model->member_count;
        }
    }
}

static void expand(const Basis *basis, const double *coefficients, double *field) {
    size_t points = basis->base.count;
    copy(field, basis->base.at, points);
    for (size_t k = 0; k * points < basis->count; k++) {
        double coefficient = coefficients[basis->first + k];
        for (size_t p = 0; p < points; p++) {
            field[p] += coefficient * (double)basis->modes[k * points + p];
        }
    }
}

/* Not finite if any of its values is not. */
static double sum_up(const Quantity *quantity, const double *field) {
    double sum = 0;
    double extreme = field[quantity->points[0]];
    for (size_t i = 0; i < quantity->count; i++) {
        double value = field[quantity->points[i]];
        sum += value;
        extreme = (quantity->kind == GREATEST ? value > extreme : value < extreme) ? value : extreme;
    }
    return quantity->kind == MEAN || !all_finite(&sum, 1) ? sum / (double)quantity->count : extreme;
}

static void decode(Simulation *s) {
    const Model *model = &s->model;
    if (*s->running == 0) {
        start_members(s);
    }
    update_signals(s);
    memset(s->field.at, 0, s->field.count * sizeof(double));
    memset(s->coefficients.at, 0, s->coefficients.count * sizeof(double));
    for (size_t m = 0; m < model->member_count; m++) {
        const Member *member = &model->members[m];
        *member->time.at = *s->time - *s->start_time;
        put(member->state, s->progress[m].current);
        put(member->origin, s->values + s->model.input_count);
        put(member->inputs, s->signals.at);
        decode_member(s, member);
    }
    double *next = s->outputs.at;
    for (size_t k = 0; k < model->output_count; k++) {
        double *field = s->field.at + k * model->point_count;
        if (model->basis_count > 0) {
            expand(&model->bases[k], s->coefficients.at, field);
        }
        copy(take(&next, model->shown_count), field, model->shown_count);
    }
    for (size_t q = 0; q < model->quantity_count; q++) {
        next[q] = sum_up(&model->quantities[q], s->field.at + model->quantities[q].output * model->point_count);
    }
    s->outputs_known = true;
}

static bool is_variable(const Simulation *s, size_t reference, bool categorical) {
    return reference >= 1 && reference <= s->model.variable_count
        && (s->model.variables[reference - 1].categories > 0) == categorical;
}

static const char *get_value(Simulation *s, size_t reference, bool categorical, double *value) {
    size_t first_output = 1 + s->model.variable_count;
    if (is_variable(s, reference, categorical)) {
        *value = s->values[reference - 1];
    } else if (!categorical && reference == 0) {
        *value = *s->time;
    } else if (!categorical && reference >= first_output && reference - first_output < s->outputs.count) {
        const char *error = check_origin(s);
        if (error) {
            return error;
        }
        if (!s->outputs_known) {
            decode(s);
        }
        *value = s->outputs.at[reference - first_output];
        return all_finite(value, 1) ? NULL : "An output is not finite. Check the inputs and their units.";
    } else {
        return "The FMU has no variable of this type with this value reference.";
    }
    return NULL;
}

static const char *set_value(Simulation *s, size_t reference, bool categorical, double value) {
    if (!is_variable(s, reference, categorical)) {
        return "The FMU has no input or parameter of this type with this value reference.";
    }
    const Variable *variable = &s->model.variables[reference - 1];
    if (categorical ? value < 1 || value > (double)variable->categories : !all_finite(&value, 1)) {
        return variable->if_invalid;
    }
    if (value != s->values[reference - 1]) {
        if (reference > s->model.input_count && *s->running != 0) {
            return "A parameter cannot change once the simulation has started. Reset the FMU first.";
        }
        s->values[reference - 1] = value;
        s->outputs_known = false;
    }
    return NULL;
}

/* A saved state is the model's token and then the saved numbers. It has the same bytes in memory and serialised. */
static size_t state_size(const Simulation *s) {
    return strlen(s->model.token) + s->saved.count * sizeof(double);
}

static const char *check_state(const Simulation *s, const void *state, size_t size) {
    return state && size == state_size(s) && memcmp(state, s->model.token, strlen(s->model.token)) == 0
        ? NULL
        : "The saved state is not one of this FMU.";
}

/* Fills the caller's state, or a new one if that is NULL. */
static const char *save_state(const Simulation *s, void **state) {
    char *bytes = realloc(*state, state_size(s));
    if (!bytes) {
        return "Memory ran out.";
    }
    size_t head = strlen(s->model.token);
    memcpy(bytes, s->model.token, head);
    memcpy(bytes + head, s->saved.at, state_size(s) - head);
    *state = bytes;
    return NULL;
}

static const char *restore_state(Simulation *s, const void *state) {
    const char *error = check_state(s, state, state_size(s));
    if (!error) {
        memcpy(s->saved.at, (const char *)state + strlen(s->model.token), s->saved.count * sizeof(double));
        s->outputs_known = false;
    }
    return error;
}

static void free_state(void **state) {
    if (state) {
        free(*state);
        *state = NULL;
    }
}

static const char *serialize_state(const Simulation *s, const void *state, void *bytes, size_t size) {
    const char *error = size < state_size(s) ? "The buffer is too short." : check_state(s, state, state_size(s));
    if (!error) {
        memcpy(bytes, state, state_size(s));
    }
    return error;
}

static const char *deserialize_state(const Simulation *s, const void *bytes, size_t size, void **state) {
    const char *error = check_state(s, bytes, size);
    if (error) {
        return error;
    }
    *state = malloc(size);
    if (!*state) {
        return "Memory ran out.";
    }
    memcpy(*state, bytes, size);
    return NULL;
}

#endif
