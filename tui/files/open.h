/* Putting another patch or song in the document's place. */
#ifndef TUI_FILES_OPEN_H
#define TUI_FILES_OPEN_H

#include "tui/document/loaded_file.h"
#include "tui/ui/ui.h"

/* Holds a loaded file while the user is asked about unsaved work. */
struct pending_open *pending_open_new(void);
void pending_open_free(struct pending_open *pending);

typedef bool file_opener(struct ui *ui, struct loaded_file *loaded, struct problems *warnings,
                         struct error *error);

/* Takes over the file and its warnings. It asks first if unsaved work would be lost. */
bool open_loaded(struct ui *ui, struct loaded_file *loaded, struct problems *warnings,
                 struct error *error);
/* The same for a piece that was drawn or imported, which is a step of undo and plays on from the
 * same place. `label` follows "undid" and `doing` follows "before"; both must last. */
bool open_made(struct ui *ui, struct loaded_file *loaded, const char *label, const char *doing,
               struct error *error);
/* Opens it with no question, and leaves the player where it is and `loaded` empty. */
void open_in_place(struct ui *ui, struct loaded_file *loaded, struct problems *warnings);
/* Opens it with no question and no notice, and leaves `loaded` empty. */
void open_without_asking(struct ui *ui, struct loaded_file *loaded);

#endif
