/* How the FMI functions are declared and named.
 * SPDX-License-Identifier: Apache-2.0 */
#ifndef LDNET_EXPORT_H
#define LDNET_EXPORT_H

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT
#endif

/* Joins a prefix, once it is expanded, to a name. */
#define PREFIXED(prefix, name) JOINED(prefix, name)
#define JOINED(prefix, name) prefix##name

/* The standard fixes the functions' parameters, and many have no use here. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

/* The same in both versions of FMI. */
typedef enum { STATUS_OK, STATUS_WARNING, STATUS_DISCARD, STATUS_ERROR } Status;
typedef unsigned int Reference;

#endif
