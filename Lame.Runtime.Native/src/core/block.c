#include "core/block.h"

#include <stdatomic.h>
#include <stdlib.h>

#if LAME_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

/* Equal offsets in page-aligned buffers would fall into the same cache sets, and make loads wait on unrelated stores. */
enum { STAGGER_STEP = 4096 + 9 * LAME_ALIGNMENT, STAGGER_POSITIONS = 7 };

/* Asking the system what is free costs little beside filling this much. */
#define WORTH_ASKING (256 * LAME_MB)

static atomic_size_t bytes_held;

size_t lame_bytes_held(void) {
    return atomic_load_explicit(&bytes_held, memory_order_relaxed);
}

/* Linux grants more than it has, and kills the process that touches it. Refusing first makes that a run-time error. */
static bool can_be_backed(size_t bytes) {
    uint64_t total = lame_os_total_memory();
    uint64_t usable = total - total / 16;
    return bytes <= PTRDIFF_MAX - LAME_MB && (uint64_t)lame_bytes_held() + bytes <= usable &&
           (bytes < WORTH_ASKING || bytes <= lame_os_available_memory());
}

static lame_block *place_header(char *piece, size_t offset, size_t capacity, uint32_t size_class) {
    atomic_fetch_add_explicit(&bytes_held, capacity, memory_order_relaxed);
    lame_block *block = lame_block_of(piece + offset);
    *block = (lame_block){.capacity = capacity, .offset = (uint32_t)offset, .size_class = size_class};
    return block;
}

static char *piece_of(lame_block *block) {
    return (char *)lame_contents_of(block) - block->offset;
}

static size_t round_up(size_t bytes, size_t unit) {
    return (bytes + unit - 1) / unit * unit;
}

lame_block *lame_new_heap_block(size_t capacity, uint32_t size_class) {
    if (!can_be_backed(capacity))
        return NULL;
#if LAME_SANITIZED
    void *piece = NULL;
    if (posix_memalign(&piece, LAME_ALIGNMENT, LAME_HEADER_ROOM + capacity) != 0)
        return NULL;
    ASAN_POISON_MEMORY_REGION((lame_block *)piece + 1, LAME_HEADER_ROOM - sizeof(lame_block));
    return place_header(piece, LAME_HEADER_ROOM, capacity, size_class);
#else
    char *piece = malloc(LAME_HEADER_ROOM + LAME_ALIGNMENT - sizeof(double) + capacity);
    if (piece == NULL)
        return NULL;
    size_t padding = -((uintptr_t)piece + LAME_HEADER_ROOM) % LAME_ALIGNMENT;
    return place_header(piece, LAME_HEADER_ROOM + padding, capacity, size_class);
#endif
}

lame_block *lame_new_mapped_block(size_t capacity) {
    static _Thread_local size_t turn;
    if (!can_be_backed(capacity))
        return NULL;
    size_t offset = LAME_ALIGNMENT + turn++ % STAGGER_POSITIONS * STAGGER_STEP;
    size_t length = round_up(offset + capacity, LAME_PAGE);
    char *piece = lame_os_map(length);
    return piece == NULL ? NULL : place_header(piece, offset, length - offset, LAME_MAPPED);
}

lame_block *lame_remap_block(lame_block *block, size_t capacity) {
    size_t old_capacity = block->capacity;
    size_t offset = block->offset;
    if (capacity > PTRDIFF_MAX - LAME_MB || !can_be_backed(capacity - old_capacity))
        return NULL;
    /* A huge page that the end cuts through would stay in small pages as the block grows past it. */
    size_t length = round_up(offset + capacity, capacity < LAME_HUGE_PAGE ? LAME_PAGE : LAME_HUGE_PAGE);
    char *piece = lame_os_remap(piece_of(block), offset + old_capacity, length);
    if (piece == NULL)
        return NULL;
    atomic_fetch_sub_explicit(&bytes_held, old_capacity, memory_order_relaxed);
    return place_header(piece, offset, length - offset, LAME_MAPPED);
}

void lame_destroy_block(lame_block *block) {
    atomic_fetch_sub_explicit(&bytes_held, block->capacity, memory_order_relaxed);
    if (block->size_class == LAME_MAPPED)
        lame_os_unmap(piece_of(block), block->offset + block->capacity);
    else
        free(piece_of(block));
}
