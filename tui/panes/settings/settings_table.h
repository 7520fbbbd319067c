/* The settings that the pane lists, in sections, with a cursor. A track's section goes on with
 * the settings of its sound. */
#ifndef TUI_PANES_SETTINGS_SETTINGS_TABLE_H
#define TUI_PANES_SETTINGS_SETTINGS_TABLE_H

#include "tui/ui/ui.h"
#include "tui/widgets/list.h"

enum { SETTINGS_STEPS_MAX = 10000 };

struct settings_section {
    const char *name;
    int first, count; /* among the shown rows */
};

struct settings_row {
    const struct setting *setting;
    bool of_sound;    /* it is that of a track's sound, not the patch's */
    enum track track; /* if so */
};

struct settings_table {
    struct settings_row *shown;
    unsigned long revision; /* of the document that the rows are for */
    struct settings_section *sections;
    int section_count, section;
    struct list rows;           /* of the open section */
    struct settings_row edited; /* while the line editor is open */
};

struct settings_table *settings_table_new(void);
void settings_table_free(struct settings_table *table);
/* Brought up to date with the document. */
struct settings_table *settings_table_of(const struct ui *ui);

/* A row of the open section. */
struct settings_row settings_table_at(const struct settings_table *table, int row);
/* The row under the cursor. */
struct settings_row settings_current(const struct ui *ui);
/* Puts the cursor on one of the shown settings, and opens its section. */
void settings_table_go_to(struct settings_table *table, int index);
/* Puts the cursor on the first setting of a track's sound, or on its instrument if that has none.
 */
void settings_table_go_to_sound(struct settings_table *table, enum track track);
/* Goes to a later or earlier section, and wraps round at the ends. */
void settings_table_turn(struct settings_table *table, int steps);

/* A new reference to the patch that has the row's value. */
const struct patch *settings_row_patch(const struct ui *ui, struct settings_row row);
const char *settings_section_name(const struct ui *ui);
/* The track and instrument that a section is about. For an instrument's section that is the first
 * track that plays it, else the keys. */
enum track settings_track(const struct patch *patch, const char *section,
                          enum instrument *instrument);

#endif
