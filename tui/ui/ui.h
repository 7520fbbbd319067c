/* The context that every pane, dialog and action is handed. */
#ifndef TUI_UI_UI_H
#define TUI_UI_UI_H

#include "player/player.h"
#include "tui/document/document.h"
#include "tui/ui/pane.h"

struct ui {
    struct document *document;
    struct player *player;
    const struct config *config;
    const char *stream;          /* the path of --stream, or NULL */
    struct player_status status; /* read again for each redraw and each input event */
    double now;                  /* clock_seconds(), read with the status */

    const struct pane *const *panes; /* by pane_id */
    struct pane_state pane_states[PANE_COUNT];
    enum pane_id focus;
    bool zoomed; /* the focused pane fills the screen */

    bool after_minus;  /* the key being handled came right after a "-" */
    bool will_release; /* the terminal will tell when that key comes up */
    bool forced;       /* the command being run has a "!", so it asks no questions */
    bool animating;    /* see ui_animate() */
    bool quitting;

    /* Opaque: each is private to the module named beside it. app/modules.c creates them. */
    struct hint_buttons *hints;      /* widgets/hints */
    struct notices *notices;         /* ui/notice */
    struct publisher *publisher;     /* ui/publisher */
    struct line_editor *line_editor; /* ui/line_editor */
    struct dialog_slot *dialog;      /* ui/dialog */
    struct question_slot *question;  /* ui/question */
    struct live_config *live_config; /* commands/live_config */
    struct learn *learn;             /* actions/learn */
    struct recording *recording;     /* actions/recording */
    struct solo *solo;               /* actions/mute */
    struct pending_save *save;       /* files/save */
    struct pending_open *open;       /* files/open */
    struct queued_patch *queued;     /* files/queued_patch */
    struct recovery *recovery;       /* files/recovery */
    struct exporter *exporter;       /* files/export_task */
    struct note_move *note_move;     /* panes/notes/note_moves */
};

/* Reads the clock and the player's status. */
void ui_refresh(struct ui *ui);
/* Asks for one more redraw, for something that moves by itself. Input, the player's notifications
 * and a busy player cause redraws without this. */
void ui_animate(struct ui *ui);
/* Or NO_SCENE. Unlike the status, it is up to date straight after an edit or a seek. */
int ui_scene_at_playhead(const struct ui *ui);
void ui_focus(struct ui *ui, enum pane_id pane);
/* False for the drums while they play no part, and for the form while there is none. Tab and the
 * layout then pass that pane by. */
bool ui_uses_pane(const struct ui *ui, enum pane_id pane);
/* Whether the track plays a part: in a song its keys and drums do, and the texture. */
bool ui_uses_track(const struct ui *ui, enum track track);
/* Finds a pane by the start of its name. */
bool ui_find_pane(const struct ui *ui, const char *name, enum pane_id *pane, struct error *error);

#endif
