/* Chooses between the shallow buffer, which answers a key sooner, and the deep one, which is safer.
 * Going deep leaves a gap in the sound, so it waits for silence, or for a drop-out that shows the
 * need. For the scheduler's thread. */
#ifndef PLAYER_AUDIO_BUFFER_CHOICE_H
#define PLAYER_AUDIO_BUFFER_CHOICE_H

#include <stdbool.h>

/* Zero-initialised, it is deep. The other fields are private. */
struct buffer_choice {
    bool shallow;
    double typing_until;
    unsigned long dropouts;
};

void buffer_choice_note_typed(struct buffer_choice *choice, double now);
/* `dropouts` counts all so far. */
void buffer_choice_step(struct buffer_choice *choice, double now, bool has_input, bool is_silent,
                        unsigned long dropouts);

#endif
