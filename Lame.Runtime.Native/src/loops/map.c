/* Fused loops that store a matrix. */
#include "map.h"

#include "tiling.h"
#include "views/copy.h"

enum { MOST_TASKS = 1024 };

typedef struct {
    lame_tiling tiling;
    lame_view target;
} mapping;

static void map_task(void *context, int64_t task) {
    const mapping *job = context;
    bool is_in_place = lame_is_in_place(&job->tiling, &job->target);
    lame_tile_walk walk;
    lame_start_walk(&walk, &job->tiling, task);
    while (lame_next_tile(&walk)) {
        lame_view block = lame_block(&job->target, walk.tile.row, walk.tile.col, walk.tile.rows, walk.tile.cols);
        if (is_in_place) {
            lame_store_tile(&walk, block.data, block.row_stride);
        } else {
            lame_view results = lame_dense(walk.spare, block.rows, block.cols);
            lame_store_tile(&walk, results.data, results.cols);
            lame_copy_block(&block, &results, 0, 0);
        }
    }
}

void lame_map_apart(const lame_view *target, const lame_formula *formula) {
    bool transposes = target->cols == 1 || (target->rows > 1 && target->row_stride < target->col_stride);
    mapping job;
    job.target = transposes ? lame_transposed(*target) : *target;
    lame_start_tiling(&job.tiling, formula, transposes);
    lame_flatten_if_dense(&job.tiling, &job.target);
    lame_choose_tiles(&job.tiling, &job.target);
    lame_choose_tasks(&job.tiling, MOST_TASKS, MOST_TASKS, MOST_TASKS);
    lame_run_tasks(map_task, &job, job.tiling.tasks_down * job.tiling.tasks_across, lame_formula_work(formula));
}

static bool has_interference(const lame_view *target, const lame_formula *formula) {
    for (int64_t n = 0; n < formula->input_count; n++) {
        if (lame_interferes(target, &formula->inputs[n]))
            return true;
    }
    return false;
}

static __attribute__((noinline)) void map_in_tiles(lame_site site, const lame_view *target, const lame_formula *formula) {
    if (lame_is_empty(target))
        return;
    if (!has_interference(target, formula)) {
        lame_map_apart(target, formula);
    } else if (!lame_map_shifted(site, target, formula)) {
        lame_view results = lame_new_dense(site, target->rows, target->cols);
        lame_map_apart(&results, formula);
        lame_copy(site, target, &results);
        lame_free(results.data);
    }
}

void lame_map(lame_site site, const lame_view *target, const lame_formula *formula) {
    const double *inputs[LAME_MAX_INPUTS];
    int64_t count = formula->rows * formula->cols;
    bool is_one_strip = lame_is_dense(target) && lame_formula_work(formula) < LAME_PARALLEL_WORK;
    for (int64_t n = 0; is_one_strip && n < formula->input_count; n++) {
        inputs[n] = formula->inputs[n].data;
        uintptr_t from = (uintptr_t)inputs[n], to = (uintptr_t)target->data, distance = from < to ? to - from : from - to;
        is_one_strip = lame_is_dense(&formula->inputs[n]) && (distance == 0 || distance >= (uintptr_t)count * sizeof(double));
    }
    if (is_one_strip)
        formula->strip(count, target->data, inputs, formula->scalars);
    else
        map_in_tiles(site, target, formula);
}
