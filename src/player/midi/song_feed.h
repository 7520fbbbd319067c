/* Sends a song's own messages to its outputs. After a jump it first brings each channel to the
 * state that the messages before would have left it in. */
#ifndef PLAYER_MIDI_SONG_FEED_H
#define PLAYER_MIDI_SONG_FEED_H

#include "compose/score/song.h"
#include "player/midi/midi_output.h"

/* Each may be NULL, and they may be the same. */
struct song_outputs {
    struct midi_output *keys, *drums;
};

/* Zero-initialised, it has no song. Only it changes the fields. */
struct song_feed {
    const struct song *song; /* retained */
    size_t place;            /* the last value of CONTROL_MESSAGES */
    bool is_in_step;         /* the outputs have had all before `next` */
    midi_stamp stamp;

    /* What is still to go, in this order. */
    size_t next_setup; /* System Exclusive, up to `next` */
    unsigned behind;   /* the channels that are to be brought to `state` */
    size_t next, end;
    struct midi_state state;
};

void song_feed_free(struct song_feed *feed);
/* Gives the channels of the last song their usual state back. The song may be NULL. */
void song_feed_set_song(struct song_feed *feed, const struct song *song,
                        struct song_outputs outputs, midi_stamp stamp);
/* Takes the value of a CONTROL_MESSAGES. */
void song_feed_move(struct song_feed *feed, size_t place, struct song_outputs outputs,
                    midi_stamp stamp);
/* For outputs that are new. */
void song_feed_start_over(struct song_feed *feed, struct song_outputs outputs, midi_stamp stamp);

bool song_feed_has_more(const struct song_feed *feed);
/* Sends one message, or those of one channel. There must be more. */
void song_feed_step(struct song_feed *feed, struct song_outputs outputs);

#endif
