#include "player/audio/buffer_choice.h"

/* Seconds after a typed note in which another is likely. */
#define TYPING_LASTS 30.0

void buffer_choice_note_typed(struct buffer_choice *choice, double now)
{
    choice->typing_until = now + TYPING_LASTS;
}

void buffer_choice_step(struct buffer_choice *choice, double now, bool has_input, bool is_silent,
                        unsigned long dropouts)
{
    if (has_input || now < choice->typing_until)
        choice->shallow = true;
    else if (is_silent || dropouts != choice->dropouts)
        choice->shallow = false;
    choice->dropouts = dropouts;
}
