/* The interface of a pane. To add one, give it an id here, a row in app/pane_table.c and a place in
 * app/layout.c. Only `draw` may use curses: at other times the terminal may be busy with the last
 * redraw. */
#ifndef TUI_UI_PANE_H
#define TUI_UI_PANE_H

#include "base/buffer.h"
#include "tui/term/key.h"
#include "tui/widgets/draw.h"

struct ui;

/* In the order of Tab. */
enum pane_id {
    PANE_LANES,
    PANE_RULES,
    PANE_IFS,
    PANE_ROLL,
    PANE_DRUMS,
    PANE_SETTINGS,
    PANE_STATS,
    PANE_PIANO,
    PANE_FORM,
    PANE_MIXER,
    PANE_COUNT,
};

/* Positive steps go down, to the right, or to the last item. */
enum stride { STRIDE_ROW, STRIDE_COLUMN, STRIDE_PAGE, STRIDE_END };

/* A pane's `open` fills this in. Either may be NULL. */
struct pane_state {
    void *model; /* the cursor, which the pane's edits need too; such as a struct ifs_table */
    void *view;  /* what only drawing and the mouse need, private to the pane's own file */
};

/* `key`, `release`, `mouse`, `hints`, `target` and `track` may be NULL. */
struct pane {
    const char *name;  /* for :pane and the help: "lanes" */
    const char *title; /* "Lanes" */
    const char *about; /* a paragraph that heads its help */
    /* The settings that it shows as one table, such as "ifs.map", up to a NULL. Its title is marked
     * if a scene has its own, and :drop drops them together. */
    const char *table[4];

    void (*open)(struct pane_state *state);
    void (*close)(struct pane_state *state);
    /* `area` includes the border, and may be as small as one cell. */
    void (*draw)(struct ui *ui, struct rect area);
    /* The arrows, PgUp and PgDn, Home and End. */
    void (*move)(struct ui *ui, enum stride stride, int steps);

    /* Sees each key before the key map while it has the focus, and says whether it took it. For
     * typing and note keys; everything else is a row of actions.def. */
    bool (*key)(struct ui *ui, key_code key);
    /* A key has come up, if the terminal tells. K_NONE says that no more will be told. */
    void (*release)(struct ui *ui, key_code key);
    /* A press has already moved the focus here. Drags and the release go to the pane that got the
     * press, also from outside it. */
    void (*mouse)(struct ui *ui, const struct mouse *mouse);
    /* Footer hints for a mode: "KEY what" pairs separated by two blanks. NULL gives those of
     * actions.def. */
    const char *(*hints)(struct ui *ui);
    /* Adds what :learn should bind, "lead.level", "map.2.e" or "snapshot 3", if the cursor is on
     * such a thing. */
    bool (*target)(struct ui *ui, struct buffer *out);
    /* The track that its cursor is on, or TRACK_COUNT. NULL leaves that to the cursor of the notes.
     */
    enum track (*track)(struct ui *ui);
};

#endif
