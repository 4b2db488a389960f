#include "paper/heuristic/plain/search.h"

#include "graph/walk.h"

#include <string.h>

static void drop_path(uhc_plain_search *search, uhc_plain_node *node) {
    if (search->pool)
        uhc_pool_give(search->pool, node->vertices, node->length);
    else
        uhc_budget_free(&search->run->budget, node->vertices);
    node->vertices = NULL;
}

static size_t pop_front(uhc_plain_search *search) {
    uhc_queue_entry *const entry = search->front;
    const size_t node = entry->node;
    search->front = entry->next;
    uhc_budget_free(&search->run->budget, entry);
    return node;
}

static bool push(uhc_plain_search *search, size_t node, bool at_front) {
    uhc_queue_entry *const entry = uhc_budget_array(&search->run->budget, 1, sizeof *entry);
    if (!entry)
        return false;
    *entry = (uhc_queue_entry){.node = node};
    if (!search->front) {
        search->front = search->back = entry;
    } else if (at_front) {
        entry->next = search->front;
        search->front = entry;
    } else {
        search->back->next = entry;
        search->back = entry;
    }
    return true;
}

/* Queues a node, and gives it room for a path of `length` vertices. */
static uhc_vertex *reach(uhc_plain_search *search, size_t node, uint32_t cost, size_t length) {
    uhc_budget *const budget = &search->run->budget;
    if (!uhc_spend(budget, length) || !push(search, node, cost == 0))
        return NULL;
    uhc_vertex *const vertices = search->pool ? uhc_pool_take(search->pool, (uint32_t)length)
                                              : uhc_budget_array(budget, length, sizeof *vertices);
    drop_path(search, &search->nodes[node]);
    search->nodes[node] = (uhc_plain_node){.vertices = vertices,
                                           .length = (uint32_t)length,
                                           .distance = (search->distance + cost) & 0x3FFFFFFFU,
                                           .reached = true};
    return vertices;
}

bool uhc_plain_open(uhc_plain_search *search, uhc_run *run, uhc_pool *pool, size_t node_count,
                    size_t source, const uhc_walk *path) {
    *search = (uhc_plain_search){.run = run, .pool = pool, .node_count = node_count};
    search->nodes = uhc_budget_zeros(&run->budget, node_count, sizeof *search->nodes);
    uhc_vertex *const vertices = search->nodes ? reach(search, source, 0, path->length) : NULL;
    if (vertices)
        memcpy(vertices, path->vertices, path->length * sizeof *vertices);
    return vertices != NULL;
}

bool uhc_plain_visit_next(uhc_plain_search *search) {
    uhc_budget *const budget = &search->run->budget;
    while (search->front && uhc_spend(budget, search->current.length + 1)) {
        uhc_plain_node *const node = &search->nodes[pop_front(search)];
        if (node->visited)
            continue;
        node->visited = true;
        search->distance = node->distance;
        search->run->work++;
        const bool copied = uhc_walk_assign(&search->current, node->vertices, node->length);
        drop_path(search, node);
        return copied || uhc_run_out_of_memory(budget);
    }
    return false;
}

uhc_walk uhc_plain_store(uhc_plain_search *search, size_t node, uint32_t cost, uhc_plain_move move,
                         size_t i) {
    const uhc_walk *const current = &search->current;
    const size_t length = current->length + (move == UHC_PUSH_FRONT || move == UHC_PUSH_BACK);
    uhc_walk stored = {.vertices = reach(search, node, cost, length), .length = length};
    if (!stored.vertices)
        return (uhc_walk){0};
    memcpy(stored.vertices + (move == UHC_PUSH_FRONT), current->vertices,
           current->length * sizeof *stored.vertices);
    switch (move) {
    case UHC_PUSH_FRONT:
        stored.vertices[0] = current->vertices[i];
        break;
    case UHC_PUSH_BACK:
        stored.vertices[length - 1] = current->vertices[i];
        break;
    case UHC_REVERSE_TO_END:
        uhc_reverse(&stored, i, length - 1);
        break;
    case UHC_REVERSE_FROM_START:
        uhc_reverse(&stored, 0, i);
        break;
    }
    return stored;
}

bool uhc_plain_close(uhc_plain_search *search, bool found, uhc_walk *path) {
    if (found) {
        uhc_walk_free(path);
        *path = search->current;
    } else {
        uhc_walk_free(&search->current);
    }
    while (search->front)
        drop_path(search, &search->nodes[pop_front(search)]);
    uhc_budget_free(&search->run->budget, search->nodes);
    return found;
}
