/* Reusing a mapped block saves faulting in and zeroing its pages, which costs more than most of what is then done with it. */
#include "core/block.h"

#include <string.h>

enum { MOST_BLOCKS = 16 };
#define MOST_BYTES (1024 * LAME_MB)

/* How far the cache may lift memory above the program's own peak, so that a loop over mixed sizes settles. */
#define SLACK (4 * LAME_MB)

static _Thread_local struct {
    lame_block *blocks[MOST_BLOCKS]; /* oldest first */
    size_t count, bytes, peak;
} cache;

static lame_block *take(size_t index) {
    lame_block *block = cache.blocks[index];
    cache.count--;
    cache.bytes -= block->capacity;
    memmove((void *)&cache.blocks[index], (void *)&cache.blocks[index + 1], (cache.count - index) * sizeof *cache.blocks);
    return block;
}

/* The newest that fits closely, since it is the likeliest to be in the CPU's cache still. */
lame_block *lame_take_cached_large(size_t bytes) {
    for (size_t index = cache.count; index-- > 0;) {
        size_t capacity = cache.blocks[index]->capacity;
        if (capacity >= bytes && capacity - bytes <= bytes / 8 + LAME_PAGE)
            return take(index);
    }
    return NULL;
}

void lame_cache_large(lame_block *block) {
    size_t live = lame_bytes_held() - cache.bytes;
    if (live > cache.peak)
        cache.peak = live;
    if (block->capacity > MOST_BYTES) {
        lame_destroy_block(block);
        return;
    }
    while (cache.count == MOST_BLOCKS || cache.bytes + block->capacity > MOST_BYTES)
        lame_destroy_block(take(0));
    cache.blocks[cache.count++] = block;
    cache.bytes += block->capacity;
}

void lame_make_room(size_t bytes) {
    while (cache.count > 0 && (uint64_t)lame_bytes_held() + bytes > (uint64_t)cache.peak + SLACK)
        lame_destroy_block(take(0));
}

void lame_release_large_cache(void) {
    while (cache.count > 0)
        lame_destroy_block(take(cache.count - 1));
    cache.peak = 0;
}
