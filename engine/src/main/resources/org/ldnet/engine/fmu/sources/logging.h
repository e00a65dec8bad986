/* Which messages the simulator wants. The model description declares the categories.
 * SPDX-License-Identifier: Apache-2.0 */
#ifndef LDNET_LOGGING_H
#define LDNET_LOGGING_H

#include <stdbool.h>
#include <string.h>

#include "export.h"

/* By a message's status. */
static const char *const CATEGORIES[] = {"logAll", "logExtrapolation", "logStatusDiscard", "logStatusError"};

typedef struct {
    bool enabled[STATUS_ERROR + 1];
} Logging;

/* Switches the named categories, or all if none is named. The others stay as they are. */
static void set_logging(Logging *logging, bool on, size_t count, const char *const names[]) {
    for (size_t status = STATUS_WARNING; status <= STATUS_ERROR; status++) {
        bool named = count == 0;
        for (size_t i = 0; i < count; i++) {
            named = named || strcmp(names[i], CATEGORIES[status]) == 0 || strcmp(names[i], CATEGORIES[STATUS_OK]) == 0;
        }
        if (named) {
            logging->enabled[status] = on;
        }
    }
}

#endif
