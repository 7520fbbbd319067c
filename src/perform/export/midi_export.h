/* Writes a piece as a Standard MIDI File of format 1: a tempo track, then the tracks that play. */
#ifndef PERFORM_EXPORT_MIDI_EXPORT_H
#define PERFORM_EXPORT_MIDI_EXPORT_H

#include "io/system/file_set.h"
#include "perform/piece.h"

struct midi_export {
    const struct piece *piece;
    const char *path, *title;
    ticks length; /* notes are cut here */
    /* May be NULL. Called often with the fraction done; returning false cancels and leaves no
     * file. */
    bool (*progress)(void *context, double done);
    void *context;
};

/* Adds the finished file to `set`. */
bool midi_export_run(const struct midi_export *job, struct file_set *set, struct error *error);

#endif
