/* A map of the walk as SVG. Degrees are drawn in an equirectangular projection about the middle
 * latitude, which is true enough for a city or a region. */
#include "formats/annotation.h"

#include <math.h>

/* In pixels. */
enum {
    WIDTH = 900,
    MOST_HEIGHT = 800,
    MARGIN = 30,
    HEAD = 80, /* for the title and the legend */
    LETTER_WIDTH = 7,
    LINE_HEIGHT = 13
};

enum {
    MOST_LABELS = 40,
    LONGEST_LABEL = 28,
    LONGEST_TITLE = 60,
    MOST_VERTICES_AT_FULL_SIZE = 300
};

typedef struct {
    FILE *stream;
    const uhc_annotation *shown;
    uhc_point corner, scale; /* a pixel is corner + scale * point */
    double height;
    double size; /* of marks and lines, from 1 down */
} map;

/* Plane coordinates that could be degrees and span less than one are taken for degrees. */
static void fit(map *page) {
    const uhc_graph *const graph = page->shown->graph;
    uhc_point low = graph->points[0], high = low;
    for (const uhc_point *point = graph->points; point < graph->points + graph->vertex_count;
         point++) {
        low = (uhc_point){fmin(low.x, point->x), fmin(low.y, point->y)};
        high = (uhc_point){fmax(high.x, point->x), fmax(high.y, point->y)};
    }
    const bool degrees =
        !graph->planar || (uhc_is_on_globe(low) && high.x - low.x < 1 && high.y - low.y < 1);
    const double squeeze = degrees ? cos((low.y + high.y) / 2 * M_PI / 180) : 1;
    const double per_pixel =
        fmax((high.x - low.x) * squeeze / (WIDTH - 2 * MARGIN), (high.y - low.y) / MOST_HEIGHT);
    const double scale = per_pixel > 1e-100 ? 1 / per_pixel : 1;
    page->scale = (uhc_point){scale * squeeze, -scale};
    page->corner =
        (uhc_point){(WIDTH - page->scale.x * (low.x + high.x)) / 2, HEAD + MARGIN + scale * high.y};
    page->height = ceil(HEAD + 2 * MARGIN + scale * (high.y - low.y));
    page->size = fmax(0.3, fmin(1, sqrt((double)MOST_VERTICES_AT_FULL_SIZE / graph->vertex_count)));
}

static uhc_point pixel_of(const map *page, uhc_vertex vertex) {
    const uhc_point point = page->shown->graph->points[vertex];
    return (uhc_point){page->corner.x + page->scale.x * point.x,
                       page->corner.y + page->scale.y * point.y};
}

static const char *name_of(const uhc_graph *graph, uhc_vertex vertex,
                           char buffer[UHC_LABEL_BUFFER]) {
    const char *const name = uhc_graph_vertex_name(graph, vertex);
    return *name ? name : uhc_graph_label(graph, vertex, buffer);
}

/* Starts a path for the edges that are taken `times` times, where 2 stands for more too. */
static void start_lines(const map *page, size_t times, double size) {
    static const double widths[] = {1, 2, 4.5};
    fprintf(page->stream,
            "<path fill=\"none\" stroke-linecap=\"round\" stroke=\"%s\" stroke-width=\"%.2f\" d=\"",
            times > 0 ? UHC_WALK_COLOUR : "#bbbbbb", widths[times] * size);
}

static void draw_edges(const map *page, size_t times) {
    const uhc_graph *const graph = page->shown->graph;
    start_lines(page, times, page->size);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const size_t taken = page->shown->traversals[edge].up + page->shown->traversals[edge].down;
        const uhc_point from = pixel_of(page, graph->edges[edge].from),
                        to = pixel_of(page, graph->edges[edge].to);
        if ((taken < 2 ? taken : 2) == times)
            fprintf(page->stream, "M%.1f %.1fL%.1f %.1f\n", from.x, from.y, to.x, to.y);
    }
    fputs("\"/>\n", page->stream);
}

/* The kinds differ in shape as well as in colour. `name` shows when the pointer rests on the mark.
 */
static void draw_mark(FILE *stream, uhc_hub_kind kind, uhc_point at, double size,
                      const char *name) {
    static const char *const shapes[] = {
        [UHC_NO_HUB] =
            "class=\"stop\" fill=\"white\" d=\"M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0\"",
        [UHC_FORCED_HUB] = "class=\"forced\" fill=\"" UHC_FORCED_COLOUR "\" d=\"M-5-5h10v10h-10z\"",
        [UHC_CHOSEN_HUB] = "class=\"chosen\" fill=\"" UHC_CHOSEN_COLOUR
                           "\" d=\"M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0\"",
        [UHC_FREE_HUB] = "class=\"free\" fill=\"" UHC_FREE_COLOUR "\" d=\"M0-8l7 13h-14z\""};
    fprintf(stream,
            "<path %s stroke=\"#333333\" transform=\"translate(%.1f %.1f) scale(%.2f)\"><title>",
            shapes[kind], at.x, at.y, size);
    uhc_write_xml_text(stream, name, SIZE_MAX);
    fputs("</title></path>\n", stream);
}

static void draw_ring(FILE *stream, uhc_point at) {
    fprintf(stream,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"10\" fill=\"none\" stroke=\"black\" "
            "stroke-width=\"1.5\"/>\n",
            at.x, at.y);
}

static void draw_head(const map *page, const size_t *counts) {
    static const char *const marks[] = {"visited once", "forced hubs", "chosen hubs", "free hubs"};
    static const char *const lines[] = {"not taken", "taken once", "taken twice"};
    FILE *const stream = page->stream;
    const size_t hubs = counts[UHC_FORCED_HUB] + counts[UHC_CHOSEN_HUB];
    fprintf(stream, "<text x=\"%d\" y=\"26\" font-size=\"16\">", MARGIN);
    uhc_write_xml_text(stream, uhc_graph_name(page->shown->graph), LONGEST_TITLE);
    fprintf(stream, ": %zu hub%s%s", hubs, hubs == 1 ? "" : "s",
            counts[UHC_FREE_HUB] > 0 ? " besides the free ones" : "");
    if (page->shown->graph->lengths)
        fprintf(stream, ", length %.*f", page->shown->length < 1000 ? 2 : 0, page->shown->length);
    fputs("</text>\n", stream);
    for (int i = 0; i < 4; i++) {
        const int left = MARGIN + 170 * i;
        draw_mark(stream, (uhc_hub_kind)i, (uhc_point){left + 10, 46}, 1, marks[i]);
        fprintf(stream, "<text x=\"%d\" y=\"50\">%s: %zu</text>\n", left + 28, marks[i], counts[i]);
        if (i < 3) {
            start_lines(page, (size_t)i, 1);
            fprintf(stream, "M%d 70h20\"/>\n", left);
        } else {
            draw_ring(stream, (uhc_point){left + 10, 70});
        }
        fprintf(stream, "<text x=\"%d\" y=\"74\">%s</text>\n", left + 28,
                i < 3               ? lines[i]
                : page->shown->path ? "ends"
                                    : "start");
    }
}

typedef struct {
    double left, right, base;
} label_box;

/* Writes the name beside its vertex, unless that would cover an earlier one. Returns the new count.
 */
static size_t draw_label(const map *page, uhc_vertex vertex, label_box *boxes, size_t count) {
    char buffer[UHC_LABEL_BUFFER];
    const char *const name = name_of(page->shown->graph, vertex, buffer);
    const uhc_point at = pixel_of(page, vertex);
    const double width = LETTER_WIDTH * (double)strnlen(name, LONGEST_LABEL + 3);
    const bool leftwards = at.x + 10 + width > WIDTH;
    const double left = leftwards ? at.x - 10 - width : at.x + 10;
    const label_box box = boxes[count] = (label_box){left, left + width, at.y - 8};
    for (size_t i = 0; i < count; i++)
        if (boxes[i].left < box.right && box.left < boxes[i].right &&
            fabs(boxes[i].base - box.base) < LINE_HEIGHT)
            return count;
    fprintf(page->stream,
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" stroke=\"white\" stroke-width=\"3\" "
            "paint-order=\"stroke\">",
            leftwards ? box.right : box.left, box.base, leftwards ? "end" : "start");
    uhc_write_xml_text(page->stream, name, LONGEST_LABEL);
    fputs("</text>\n", page->stream);
    return count + 1;
}

/* The start is always named, and the hubs are if they are few. */
static void draw_labels(const map *page, size_t hubs) {
    const uhc_annotation *const shown = page->shown;
    label_box boxes[MOST_LABELS + 1];
    size_t count = draw_label(page, shown->walk->vertices[0], boxes, 0);
    for (uhc_vertex vertex = 0; hubs <= MOST_LABELS && vertex < shown->graph->vertex_count;
         vertex++)
        if (shown->visits[vertex] > 1)
            count = draw_label(page, vertex, boxes, count);
}

bool uhc_annotate_svg(FILE *stream, const uhc_annotation *shown, uhc_error *error) {
    const uhc_graph *const graph = shown->graph;
    if (!uhc_graph_has_points(graph, false, error))
        return false;
    map page = {.stream = stream, .shown = shown};
    fit(&page);
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" viewBox=\"0 0 "
            "%d %.0f\" "
            "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n<rect width=\"100%%\" "
            "height=\"100%%\" fill=\"white\"/>\n",
            WIDTH, page.height, WIDTH, page.height);
    for (size_t times = 0; times <= 2; times++)
        draw_edges(&page, times);
    size_t counts[UHC_FREE_HUB + 1] = {0};
    for (uhc_hub_kind kind = UHC_NO_HUB; kind <= UHC_FREE_HUB; kind++)
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
            if (uhc_hub_kind_of(shown, vertex) == kind) {
                char buffer[UHC_LABEL_BUFFER];
                draw_mark(stream, kind, pixel_of(&page, vertex), page.size,
                          name_of(graph, vertex, buffer));
                counts[kind]++;
            }
    draw_ring(stream, pixel_of(&page, shown->walk->vertices[0]));
    if (shown->path)
        draw_ring(stream, pixel_of(&page, shown->walk->vertices[shown->walk->length - 1]));
    draw_labels(&page, graph->vertex_count - counts[UHC_NO_HUB]);
    draw_head(&page, counts);
    fputs("</svg>\n", stream);
    return true;
}
