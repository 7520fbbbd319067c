/* What Tab offers in the line editor: commands, settings and their values, tracks and files. */
#ifndef TUI_COMMANDS_COMPLETERS_H
#define TUI_COMMANDS_COMPLETERS_H

#include "tui/ui/line_editor.h"

completer complete_command, complete_file;
/* The drums whose names start with the text, and then those that contain it. */
completer complete_drum;
/* The MIDI outputs whose names contain the text. */
completer complete_port;
/* The instruments, and the patch's sounds. */
void complete_instrument(struct ui *ui, const char *line, struct completion *completion);

#endif
