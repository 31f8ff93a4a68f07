#include "core/failure.h"
#include "core/memory.h"

#include <string.h>

static lame_array *allocate_array(lame_site site, int64_t kind, int64_t length) {
    if (length < 0 || length > INT32_MAX)
        lame_failf(site, "an array's length must be from 0 to %d, but is %" PRId64, INT32_MAX, length);
    lame_array *array = lame_grow(site, NULL, 0, sizeof(lame_array) + (uint64_t)length * sizeof(lame_item));
    array->length = length;
    array->kind = kind;
    return array;
}

static lame_item copy_item(lame_site site, int64_t kind, lame_item item) {
    if (item.pointer == NULL)
        return item;
    if (kind == LAME_STRING_ITEMS) {
        item.pointer = lame_copy_string(site, item.pointer);
    } else if (kind == LAME_ARRAY_ITEMS) {
        item.pointer = lame_copy_array(site, item.pointer);
    } else {
        double *data = lame_allocate(site, item.rows, item.cols);
        item.pointer = memcpy(data, item.pointer, (size_t)(item.rows * item.cols) * sizeof *data);
    }
    return item;
}

lame_array *lame_new_array(lame_site site, int64_t kind, int64_t length, const lame_item *item) {
    lame_array *array = allocate_array(site, kind, length);
    for (int64_t i = 0; i < length; i++)
        array->items[i] = item == NULL ? (lame_item){0} : copy_item(site, kind, *item);
    return array;
}

lame_array *lame_copy_array(lame_site site, const lame_array *array) {
    lame_array *copy = allocate_array(site, array->kind, array->length);
    for (int64_t i = 0; i < array->length; i++)
        copy->items[i] = copy_item(site, array->kind, array->items[i]);
    return copy;
}

void lame_free_array(lame_array *array) {
    if (array == NULL)
        return;
    for (int64_t i = 0; i < array->length; i++) {
        void *pointer = array->items[i].pointer;
        if (array->kind == LAME_STRING_ITEMS)
            lame_free_string(pointer);
        else if (array->kind == LAME_ARRAY_ITEMS)
            lame_free_array(pointer);
        else
            lame_free(pointer);
    }
    lame_release(array);
}
