/* One affine map of an IFS code. */
#ifndef PATCH_MAP_H
#define PATCH_MAP_H

#include "base/buffer.h"
#include "base/shared.h"

enum { MAP_2D_COLUMNS = 7, MAP_3D_COLUMNS = 13 }; /* including p */

enum { MAPS_MAX = 256 };

/* A 2-D map has a b and c d in the top left of `matrix`, e f in `offset`, and zero elsewhere. p is
 * the probability that the map is chosen. */
struct map {
    double matrix[3][3], offset[3];
    double p;
    bool has_p; /* if false, the probability is derived from the determinant */
    bool is_3d;
};

typedef LIST(struct map) map_list;

/* From 6 or 7 numbers, or 12 or 13 in 3-D. */
bool map_from_numbers(struct map *map, const double *numbers, size_t count, struct error *error);
/* The row of a table, which may have a label, brackets, bars and a description. A bare label is
 * known by being the map's own `number`, from 1. */
bool map_parse(struct map *map, const char *text, size_t number, struct error *error);
void map_format(const struct map *map, struct buffer *out);

/* A map's columns are its numbers in the order of a patch file: 7, or 13 in 3-D, with p last.
 * Setting p also sets has_p. */
size_t map_columns(const struct map *map);
const char *map_column_name(const struct map *map, size_t column);
double map_get(const struct map *map, size_t column);
void map_set(struct map *map, size_t column, double value);

/* The rest is for reading a whole table, where one row explains another. */

/* The column that each number of a row belongs to. Empty for the usual order. */
struct map_order {
    int columns[MAP_3D_COLUMNS];
    size_t count;
};

struct map_row {
    char *label; /* "" if it has none */
    double *numbers;
    size_t count;
    struct map_order order; /* from names in the row, such as "a = 0.5" */
};

/* A trimmed copy, to free(), with blanks in place of table bars and markup. */
char *map_strip_table(const char *text);
/* The column that a heading such as "e", "b1" or "probability" names, or -1. */
int map_find_column(const char *name, bool is_3d);
/* Whether every column is there once. Only p may be missing. */
bool map_order_is_whole(const struct map_order *order);

bool map_row_parse(struct map_row *row, const char *text, struct error *error);
void map_row_free(struct map_row *row);
/* Whether the row's first number is `number`, and can only be a label. */
bool map_row_starts_with(const struct map_row *row, size_t number);
/* With `is_numbered` the first number is a label. `heading` may be NULL. */
bool map_from_row(struct map *map, const struct map_row *row, bool is_numbered,
                  const struct map_order *heading, struct error *error);

#endif
