#include "tui/panes/notes/note_typing.h"

#include "base/scalar.h"
#include "compose/score/scale.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/panes/notes/note_edits.h"
#include "tui/panes/notes/note_keys.h"
#include "tui/ui/notice.h"

static void type_note(struct ui *ui, int pitch)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct error error;
    if (!note_edits_write(ui, pitch, &error))
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
    else if (!note_editor_is_following(ui))
        note_editor_go(ui, note_editor_add_rows(editor, editor->cursor, 1));
}

bool note_typing_key(struct ui *ui, key_code key)
{
    const struct note_editor *editor = note_editor_of(ui);
    if (key == K_ESCAPE && (editor->typing || editor->selecting)) {
        note_editor_set_typing(ui, false);
        note_editor_set_selecting(ui, false);
        return true;
    }
    if (!editor->typing)
        return false;
    if (key == K_BACKSPACE) { /* Step back to the last note, which the key map then unpins. */
        note_editor_go(ui, note_editor_add_rows(editor, editor->cursor, -1));
        return false;
    }
    int semitone = note_keys_semitone(ui->config->screen.layout, key);
    if (semitone >= 0)
        type_note(ui, min_int(OCTAVE * (editor->octave + 1) + semitone, PITCH_MAX));
    else if (note_keys_is_rest(ui->config->screen.layout, key))
        type_note(ui, PITCH_REST);
    else /* Swallow the letters between the black keys, so that a slip runs no action. */
        return (key >= 'a' && key <= 'z') || key == '.';
    return true;
}

const char *note_typing_hints(struct ui *ui)
{
    static const char *const typing[] = {
        [LAYOUT_QWERTY] = "Esc done  z-m q-p notes  1 rest  /* octave  Del unpin  <> velocity",
        [LAYOUT_QWERTZ] = "Esc done  y-m q-p notes  1 rest  /* octave  Del unpin  <> velocity",
        [LAYOUT_AZERTY] = "Esc done  w-, a-p notes  & rest  /* octave  Del unpin  <> velocity",
    };
    const struct note_editor *editor = note_editor_of(ui);
    if (editor->typing)
        return typing[ui->config->screen.layout];
    return editor->selecting
               ? "Esc done  p pin  x unpin  l loop  +- transpose  KJ move  y copy  r rest"
               : NULL;
}
