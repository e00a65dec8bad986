/* Runs a routine: a list of vector operations on one array of doubles.
 * SPDX-License-Identifier: Apache-2.0 */
#ifndef LDNET_PROGRAM_H
#define LDNET_PROGRAM_H

#include <math.h>
#include <stddef.h>

/* In the order of Operation.java. */
typedef enum {
    OP_MATRIX_PRODUCT, OP_ADD, OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE, OP_POW, OP_REMAINDER, OP_COPY, OP_NEGATE, OP_ABS,
    OP_SIGNUM, OP_FLOOR, OP_CEIL, OP_SQRT, OP_CBRT, OP_EXP, OP_EXPM1, OP_LOG, OP_LOG2, OP_LOG10, OP_LOG1P, OP_SIN,
    OP_COS, OP_TAN, OP_COT, OP_SINH, OP_COSH, OP_TANH, OP_ASIN, OP_ACOS, OP_ATAN
} Operation;

typedef struct {
    double *at;
    size_t count;
} Vector;

typedef struct {
    Operation operation;
    Vector target, left, right;
} Instruction;

typedef struct {
    size_t count;
    Instruction *instructions;
    Vector result;
} Routine;

static double apply(Operation operation, double x, double y) {
    switch (operation) {
    case OP_ADD: return x + y;
    case OP_SUBTRACT: return x - y;
    case OP_MATRIX_PRODUCT:
    case OP_MULTIPLY: return x * y;
    case OP_DIVIDE: return x / y;
    case OP_POW: return pow(x, y);
    case OP_REMAINDER: return fmod(x, y);
    case OP_COPY: return x;
    case OP_NEGATE: return -x;
    case OP_ABS: return fabs(x);
    case OP_SIGNUM: return (x > 0) - (x < 0);
    case OP_FLOOR: return floor(x);
    case OP_CEIL: return ceil(x);
    case OP_SQRT: return sqrt(x);
    case OP_CBRT: return cbrt(x);
    case OP_EXP: return exp(x);
    case OP_EXPM1: return expm1(x);
    case OP_LOG: return log(x);
    case OP_LOG2: return log2(x);
    case OP_LOG10: return log10(x);
    case OP_LOG1P: return log1p(x);
    case OP_SIN: return sin(x);
    case OP_COS: return cos(x);
    case OP_TAN: return tan(x);
    case OP_COT: return 1 / tan(x);
    case OP_SINH: return sinh(x);
    case OP_COSH: return cosh(x);
    case OP_TANH: return tanh(x);
    case OP_ASIN: return asin(x);
    case OP_ACOS: return acos(x);
    case OP_ATAN: return atan(x);
    }
    return (double)NAN;
}

/* A vector with one entry stands for any number of equal ones. */
static double entry(Vector vector, size_t i) {
    return vector.at[vector.count == 1 ? 0 : i];
}

static double dot(const double *row, Vector vector) {
    double sum = 0;
    for (size_t i = 0; i < vector.count; i++) {
        sum += row[i] * vector.at[i];
    }
    return sum;
}

/* The result lasts until the routine runs again. */
static const double *run(const Routine *routine) {
    for (size_t n = 0; n < routine->count; n++) {
        const Instruction *next = &routine->instructions[n];
        for (size_t i = 0; i < next->target.count; i++) {
            next->target.at[i] = next->operation == OP_MATRIX_PRODUCT
                ? dot(next->left.at + i * next->right.count, next->right)
                : apply(next->operation, entry(next->left, i), entry(next->right, i));
        }
    }
    return routine->result.at;
}

#endif
