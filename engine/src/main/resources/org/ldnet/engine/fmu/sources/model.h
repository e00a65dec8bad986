/* Reads the model from the file that ModelData.java writes.
 * SPDX-License-Identifier: Apache-2.0 */
#ifndef LDNET_MODEL_H
#define LDNET_MODEL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#endif

#include "program.h"

/* An input or a parameter. */
typedef struct {
    size_t categories; /* 0 for a number */
    double start, low, high;
    const char *if_invalid, *if_outside; /* messages */
    bool warned;
} Variable;

/* A weight times the product of some scaled signals. */
typedef struct {
    double weight;
    size_t count;
    size_t *factors;
} Term;

/* A sum of terms that training kept between two bounds; see Relation.java. */
typedef struct {
    double low, high;
    size_t count;
    Term *terms;
    const char *if_outside;
    bool warned;
} Relation;

/* The combinations of inputs that training covered. */
typedef struct {
    Vector centers, widths; /* of the signals */
    size_t count;
    Relation *relations;
} Combinations;

/* Two shares of a step. */
typedef struct {
    double from, to;
} Interval;

/* One LDNet; see Program.java. The model's outputs are the mean of its members'. */
typedef struct {
    double dt;
    size_t interval_count;
    Interval *intervals;
    Vector observations, origin, state, time, means, inputs, point;
    Routine start, step, decode;
} Member;

/* One output's part of a table of modes. With such a table, the members give its coefficients. */
typedef struct {
    size_t first, count; /* its first coefficient, and the length of modes */
    Vector base;
    float *modes; /* [mode][point] */
} Basis;

typedef enum { MEAN, GREATEST, LEAST } Kind;

/* One number that sums up an output over some of the points. */
typedef struct {
    Kind kind;
    size_t output, count;
    size_t *points;
} Quantity;

/* The parameter for the table's time at which a run starts. It has no valid value until it is set. */
typedef struct {
    size_t count; /* 1 if the model has cycles, and else 0 */
    double earliest, latest;
    const char *if_invalid;
} Origin;

/* The blocks of memory that a model owns form a list, so that one loop frees them. */
typedef union Block {
    union Block *next;
    double alignment;
} Block;

typedef struct {
    size_t variable_count, input_count, member_count, output_count, basis_count, quantity_count;
    size_t shown_count, point_count; /* the outputs are given at the first points */
    Variable *variables; /* the inputs, then any origin, then the starting values */
    Combinations combinations;
    Origin origin;
    Vector *points;      /* none with a table of modes */
    Basis *bases;
    Quantity *quantities;
    Member *members;
    const char *token;
    Block *blocks;
} Model;

/* After a failure, every count reads as zero. */
typedef struct {
    const unsigned char *at;
    size_t left;
    bool failed;
    Model *model;
} Reader;

/* Zeroed memory that lasts as long as the model; NULL if there is none. */
static void *allocate(Model *model, size_t bytes) {
    Block *block = calloc(1, sizeof(Block) + bytes);
    if (!block) {
        return NULL;
    }
    block->next = model->blocks;
    model->blocks = block;
    return block + 1;
}

static void free_model(Model *model) {
    while (model->blocks) {
        Block *block = model->blocks;
        model->blocks = block->next;
        free(block);
    }
}

static uint64_t read_bits(Reader *reader, size_t bytes) {
    uint64_t bits = 0;
    reader->failed = reader->failed || reader->left < bytes;
    for (; !reader->failed && bytes > 0; bytes--, reader->left--) {
        bits = bits << 8 | *reader->at++;
    }
    return bits;
}

static size_t read_count(Reader *reader) {
    return (size_t)read_bits(reader, 4);
}

static double read_number(Reader *reader) {
    uint64_t bits = read_bits(reader, 8);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Reads a list's length, and makes room for its items and one more. */
static void *read_list(Reader *reader, size_t *count, size_t item_size) {
    size_t length = read_count(reader);
    void *items = length <= reader->left ? allocate(reader->model, (length + 1) * item_size) : NULL;
    reader->failed = reader->failed || !items;
    *count = reader->failed ? 0 : length;
    return items;
}

static const char *read_text(Reader *reader) {
    size_t length;
    unsigned char *text = read_list(reader, &length, 1);
    for (size_t i = 0; i < length; i++) {
        text[i] = (unsigned char)read_bits(reader, 1);
    }
    return (const char *)text;
}

static Vector read_numbers(Reader *reader) {
    Vector vector;
    vector.at = read_list(reader, &vector.count, sizeof(double));
    for (size_t i = 0; i < vector.count; i++) {
        vector.at[i] = read_number(reader);
    }
    return vector;
}

static Vector read_span(Reader *reader, Vector memory) {
    size_t first = read_count(reader);
    size_t count = read_count(reader);
    reader->failed = reader->failed || first > memory.count || count > memory.count - first;
    return reader->failed ? memory : (Vector){memory.at + first, count};
}

static void read_routine(Reader *reader, Vector memory, Routine *routine) {
    routine->instructions = read_list(reader, &routine->count, sizeof(Instruction));
    for (size_t i = 0; i < routine->count; i++) {
        Instruction *instruction = &routine->instructions[i];
        instruction->operation = (Operation)read_count(reader);
        instruction->target = read_span(reader, memory);
        instruction->left = read_span(reader, memory);
        instruction->right = read_span(reader, memory);
    }
    routine->result = read_span(reader, memory);
}

static void read_member(Reader *reader, Member *member) {
    member->dt = read_number(reader);
    member->intervals = read_list(reader, &member->interval_count, sizeof(Interval));
    for (size_t i = 0; i < member->interval_count; i++) {
        member->intervals[i].from = read_number(reader);
        member->intervals[i].to = read_number(reader);
    }
    Vector memory = read_numbers(reader);
    member->observations = read_span(reader, memory);
    member->origin = read_span(reader, memory);
    member->state = read_span(reader, memory);
    member->time = read_span(reader, memory);
    member->means = read_span(reader, memory);
    member->inputs = read_span(reader, memory);
    member->point = read_span(reader, memory);
    read_routine(reader, memory, &member->start);
    read_routine(reader, memory, &member->step);
    read_routine(reader, memory, &member->decode);
}

static void read_basis(Reader *reader, Basis *basis) {
    basis->first = read_count(reader);
    basis->base = read_numbers(reader);
    basis->modes = read_list(reader, &basis->count, sizeof(float));
    for (size_t i = 0; i < basis->count; i++) {
        uint32_t bits = (uint32_t)read_bits(reader, 4);
        memcpy(&basis->modes[i], &bits, sizeof bits);
    }
}

static void read_quantity(Reader *reader, Quantity *quantity) {
    quantity->kind = (Kind)read_count(reader);
    quantity->output = read_count(reader);
    quantity->points = read_list(reader, &quantity->count, sizeof(size_t));
    for (size_t i = 0; i < quantity->count; i++) {
        quantity->points[i] = read_count(reader);
    }
}

static void read_term(Reader *reader, Term *term) {
    term->weight = read_number(reader);
    term->factors = read_list(reader, &term->count, sizeof(size_t));
    for (size_t i = 0; i < term->count; i++) {
        term->factors[i] = read_count(reader);
    }
}

static void read_combinations(Reader *reader, Combinations *combinations) {
    combinations->centers = read_numbers(reader);
    combinations->widths = read_numbers(reader);
    combinations->relations = read_list(reader, &combinations->count, sizeof(Relation));
    for (size_t i = 0; i < combinations->count; i++) {
        Relation *relation = &combinations->relations[i];
        relation->low = read_number(reader);
        relation->high = read_number(reader);
        relation->terms = read_list(reader, &relation->count, sizeof(Term));
        for (size_t k = 0; k < relation->count; k++) {
            read_term(reader, &relation->terms[k]);
        }
        relation->if_outside = read_text(reader);
    }
}

static void read_model(Reader *reader, Model *model) {
    model->variables = read_list(reader, &model->variable_count, sizeof(Variable));
    for (size_t i = 0; i < model->variable_count; i++) {
        Variable *variable = &model->variables[i];
        variable->categories = read_count(reader);
        variable->start = read_number(reader);
        variable->low = read_number(reader);
        variable->high = read_number(reader);
        variable->if_invalid = read_text(reader);
        variable->if_outside = read_text(reader);
    }
    model->input_count = read_count(reader);
    read_combinations(reader, &model->combinations);
    model->origin.count = read_count(reader);
    model->origin.earliest = read_number(reader);
    model->origin.latest = read_number(reader);
    model->origin.if_invalid = read_text(reader);
    model->shown_count = read_count(reader);
    model->point_count = read_count(reader);
    model->output_count = read_count(reader);
    size_t listed;
    model->points = read_list(reader, &listed, sizeof(Vector));
    for (size_t i = 0; i < listed; i++) {
        model->points[i] = read_numbers(reader);
    }
    model->bases = read_list(reader, &model->basis_count, sizeof(Basis));
    for (size_t i = 0; i < model->basis_count; i++) {
        read_basis(reader, &model->bases[i]);
    }
    model->quantities = read_list(reader, &model->quantity_count, sizeof(Quantity));
    for (size_t i = 0; i < model->quantity_count; i++) {
        read_quantity(reader, &model->quantities[i]);
    }
    model->members = read_list(reader, &model->member_count, sizeof(Member));
    for (size_t i = 0; i < model->member_count; i++) {
        read_member(reader, &model->members[i]);
    }
    model->token = read_text(reader);
}

/* Whether the last four bytes are the CRC-32 of the others. */
static bool is_intact(const unsigned char *bytes, size_t size) {
    if (size < 4) {
        return false;
    }
    uint32_t sum = 0xFFFFFFFFu;
    for (size_t i = 0; i < size - 4; i++) {
        sum ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            sum = (sum >> 1) ^ (sum & 1 ? 0xEDB88320u : 0);
        }
    }
    Reader end = {bytes + size - 4, 4, false, NULL};
    return (uint32_t)~sum == read_bits(&end, 4);
}

/* The path is in UTF-8. */
static FILE *open_file(Model *model, const char *path) {
#ifdef _WIN32
    int length = (int)strlen(path) + 1;
    wchar_t *wide = allocate(model, (size_t)length * sizeof(wchar_t));
    return wide && MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, length) ? _wfopen(wide, L"rb") : NULL;
#else
    (void)model;
    return fopen(path, "rb");
#endif
}

/* Fills a zeroed model from the FMU's resources folder. Gives NULL, or what went wrong. */
static const char *load_model(Model *model, const char *folder) {
    static const char name[] = "/model.bin";
    char *path = folder ? allocate(model, strlen(folder) + sizeof name) : NULL;
    FILE *file = path ? open_file(model, strcat(strcpy(path, folder), name)) : NULL;
    if (!file) {
        return "The file resources/model.bin cannot be opened. The simulator must unpack the whole FMU, and say where.";
    }
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    size_t size = length > 0 ? (size_t)length : 0;
    unsigned char *bytes = malloc(size + 1);
    rewind(file);
    Reader reader = {bytes, size, !bytes || fread(bytes, 1, size, file) != size || !is_intact(bytes, size), model};
    read_model(&reader, model);
    free(bytes);
    fclose(file);
    return reader.failed ? "The file resources/model.bin is damaged, or memory ran out. Export the FMU again." : NULL;
}

#endif
