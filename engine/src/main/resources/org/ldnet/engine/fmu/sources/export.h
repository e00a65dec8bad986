/* How the FMI functions are declared and named, where the simulator's own header does not say.
 * SPDX-License-Identifier: Apache-2.0 */
#ifndef LDNET_EXPORT_H
#define LDNET_EXPORT_H

#ifdef _WIN32
#define SHARED __declspec(dllexport)
#else
#define SHARED
#endif

/* Joins a prefix, once it is expanded, to a name. */
#define PREFIXED(prefix, name) JOINED(prefix, name)
#define JOINED(prefix, name) prefix##name

/* The standard fixes the functions' parameters, and many have no use here. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

/* The same in both versions of FMI. */
#define STATUS_OK 0
#define STATUS_WARNING 1
#define STATUS_DISCARD 2
#define STATUS_ERROR 3
typedef unsigned int Reference;

#endif
