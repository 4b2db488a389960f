#include "graph.h"

adjacency list_arcs(checker *run, int32_t vertex_count, int32_t edge_count, const int32_t *ends) {
    adjacency graph = {.vertex_count = vertex_count, .edge_count = edge_count, .ends = ends};
    graph.first = new_array(run, vertex_count + 2, sizeof *graph.first);
    graph.neighbour = new_array(run, edge_count, 2 * sizeof *graph.neighbour);
    graph.edge = new_array(run, edge_count, 2 * sizeof *graph.edge);
    for (int32_t i = 0; i < 2 * edge_count; i++)
        graph.first[ends[i] + 2]++;
    for (int32_t vertex = 0; vertex < vertex_count; vertex++)
        graph.first[vertex + 2] += graph.first[vertex + 1];
    for (int32_t i = 0; i < 2 * edge_count; i++) {
        const int32_t arc = graph.first[ends[i] + 1]++;
        graph.neighbour[arc] = ends[i ^ 1];
        graph.edge[arc] = i / 2;
    }
    return graph;
}

/* Hopcroft and Tarjan's search. low[v] is the least rank that an edge from v's subtree reaches. A
 * new block starts at v if that is not above v's parent. */
block_tree find_blocks(checker *run, const adjacency *graph) {
    const size_t count = (size_t)graph->vertex_count;
    int32_t *const low = new_array(run, graph->vertex_count, 7 * sizeof *low);
    int32_t *const arcs_done = low + count, *const rest = low + 2 * count;
    const block_tree tree = {rest, rest + count, rest + 2 * count, rest + 3 * count,
                             rest + 4 * count};
    tree.parent[0] = -1;
    int32_t met = 1;
    for (int32_t vertex = 0; vertex >= 0;) {
        if (arcs_done[vertex] == degree_of(graph, vertex)) {
            const int32_t parent = tree.parent[vertex];
            if (parent >= 0)
                low[parent] = (int32_t)smaller(low[parent], low[vertex]);
            vertex = parent;
            continue;
        }
        const int32_t next = graph->neighbour[graph->first[vertex] + arcs_done[vertex]++];
        if (next == 0 || tree.rank[next] > 0) {
            low[vertex] = (int32_t)smaller(low[vertex], tree.rank[next]);
            continue;
        }
        tree.parent[next] = vertex;
        tree.order[met] = next;
        low[next] = tree.rank[next] = met++;
        vertex = next;
    }
    require(run, met == graph->vertex_count, "the graph is not connected");
    for (size_t rank = 1; rank < count; rank++) {
        const int32_t vertex = tree.order[rank], parent = tree.parent[vertex];
        const bool starts_block = low[vertex] >= tree.rank[parent];
        tree.block[vertex] = starts_block ? vertex : tree.block[parent];
        tree.pieces[parent] += starts_block;
        tree.pieces[vertex] = 1;
    }
    return tree;
}

int32_t *merge_free_vertices(checker *run, const adjacency *graph, const bool *is_free) {
    int32_t *const root_of = new_array(run, graph->vertex_count, 2 * sizeof *root_of);
    int32_t *const queue = root_of + graph->vertex_count;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        root_of[vertex] = vertex;
    for (int32_t root = 0; root < graph->vertex_count; root++) {
        queue[0] = root;
        for (int32_t next = 0, met = is_free[root] && root_of[root] == root; next < met; next++)
            FOR_ARCS (arc, graph, queue[next])
                if (is_free[graph->neighbour[arc]] && root_of[graph->neighbour[arc]] > root)
                    root_of[queue[met++] = graph->neighbour[arc]] = root;
    }
    return root_of;
}

/* Merged vertices become leaves of their root. A vertex's "home" is the lowest root that it is then
 * adjacent to. An edge between two vertices with one home goes, as a walk can go by way of that. */
adjacency presolve(checker *run, const adjacency *graph, const bool *is_free) {
    const int32_t count = graph->vertex_count, *root_of = merge_free_vertices(run, graph, is_free);
    int32_t *const home = new_array(run, count, 2 * sizeof *home), *const joined_to = home + count;
    int_list ends = {0};
    for (int32_t vertex = 0; vertex < count; vertex++) {
        home[vertex] = count + vertex; /* none */
        FOR_ARCS (arc, graph, vertex)
            if (is_free[graph->neighbour[arc]])
                home[vertex] = (int32_t)smaller(home[vertex], root_of[graph->neighbour[arc]]);
        FOR_ARCS (arc, graph, vertex) {
            const int32_t other = root_of[is_free[vertex] ? vertex : graph->neighbour[arc]];
            if (other == vertex || joined_to[other] == vertex + 1 ||
                (!is_free[other] && (other > vertex || home[other] == home[vertex])))
                continue;
            joined_to[other] = vertex + 1;
            push_pair(run, &ends, vertex, other);
        }
    }
    return list_arcs(run, count, ends.count / 2, ends.items);
}

/* The two longest paths that go down from a node of the block-cut tree, and the longest that starts
 * upwards. A path's length is its marked vertices, without the node itself. */
typedef struct {
    int32_t best, second, up;
} longest_paths;

static void offer_path_down(longest_paths *node, int32_t length) {
    node->second = (int32_t)larger(node->second, smaller(node->best, length));
    node->best = (int32_t)larger(node->best, length);
}

/* The longest path from a node that avoids a child, through which its path down has this length. */
static int32_t longest_avoiding(const longest_paths *node, int32_t length) {
    return (int32_t)larger(node->up, length == node->best ? node->second : node->best);
}

/* A vertex hangs below its block, and a block below its top. */
int32_t *count_farthest(checker *run, const block_tree *tree, int32_t count, const bool *marked) {
    longest_paths *const vertices = new_array(run, count, sizeof *vertices);
    longest_paths *const blocks = new_array(run, count, sizeof *blocks);
    for (int32_t rank = count - 1; rank > 0; rank--) {
        const int32_t vertex = tree->order[rank];
        offer_path_down(&blocks[tree->block[vertex]], vertices[vertex].best + marked[vertex]);
        if (tree->block[vertex] == vertex)
            offer_path_down(&vertices[tree->parent[vertex]], blocks[vertex].best);
    }
    int32_t *const farthest = new_array(run, count, sizeof *farthest);
    farthest[0] = vertices[0].best;
    for (int32_t rank = 1; rank < count; rank++) {
        const int32_t vertex = tree->order[rank], top = tree->parent[vertex];
        if (tree->block[vertex] == vertex)
            blocks[vertex].up = marked[top] + longest_avoiding(&vertices[top], blocks[vertex].best);
        vertices[vertex].up =
            longest_avoiding(&blocks[tree->block[vertex]], vertices[vertex].best + marked[vertex]);
        farthest[vertex] = (int32_t)larger(vertices[vertex].up, vertices[vertex].best);
    }
    return farthest;
}

int32_t read_vertex(graph_part *part) {
    const int64_t name = read_number(part->run, 1, part->run->vertex_count) - 1;
    const int32_t vertex = part->number[name];
    require(part->run, vertex < part->graph.vertex_count && part->name[vertex] == name,
            "a vertex is not in this block");
    return vertex;
}

void read_new_vertices(graph_part *part, int_list *vertices) {
    while (has_number(part->run)) {
        const int32_t vertex = read_vertex(part);
        require(part->run, !is_marked(part, vertex), "a vertex is listed twice");
        set_mark(part, vertex, vertices->count);
        push_item(part->run, vertices, vertex);
    }
}

int_list read_edges(graph_part *part, const int_list *vertices, int32_t inner_count) {
    checker *const run = part->run;
    int_list ends = {0};
    while (has_number(run)) {
        const int32_t one = read_vertex(part), other = read_vertex(part);
        require(run, is_marked(part, one) && is_marked(part, other) && one != other,
                "an edge does not join two of the listed vertices");
        require(run, ends.count / 2 < part->graph.edge_count, "there are too many edges");
        push_pair(run, &ends, part->value[one], part->value[other]);
    }
    const adjacency listed = list_arcs(run, vertices->count, ends.count / 2, ends.items);
    int32_t *const adjacent_to = new_array(run, vertices->count, sizeof *adjacent_to);
    for (int32_t i = 0; i < inner_count; i++) {
        const int32_t vertex = vertices->items[i];
        FOR_ARCS (arc, &listed, i)
            adjacent_to[listed.neighbour[arc]] = i + 1;
        FOR_ARCS (arc, &part->graph, vertex) {
            const int32_t neighbour = part->graph.neighbour[arc];
            require(run, is_marked(part, neighbour) && adjacent_to[part->value[neighbour]] == i + 1,
                    "an edge of the graph is not listed");
        }
        require(run, degree_of(&listed, i) == degree_of(&part->graph, vertex),
                "a listed edge is not in the graph");
    }
    return ends;
}
