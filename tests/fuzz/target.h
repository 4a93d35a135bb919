#pragma once

#include "report/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool holds) {
    if (!holds)
        abort();
}

static inline text text_of(const uint8_t *bytes, size_t size) {
    text t = {0};
    text_add_bytes(&t, bytes, size);
    return t;
}
