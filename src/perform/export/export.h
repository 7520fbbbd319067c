/* Renders a piece to audio or MIDI files, as fast as possible. Any thread may call this. */
#ifndef PERFORM_EXPORT_EXPORT_H
#define PERFORM_EXPORT_EXPORT_H

#include "io/audio_files/audio_writer.h"
#include "perform/export/offline_job.h"
#include "perform/piece.h"

struct export_job {
    const struct piece *piece;
    /* The mix, or NULL. The ending picks the format; "-" streams WAV to standard output. */
    const char *path;
    const char *stems[STEM_COUNT]; /* sound files, or NULL */
    double seconds;                /* exact; 0 is all of a piece that ends, with its tail */
    int rate;
    enum sample_format format;
    bool loop;   /* no fades, and the tail wraps round to the start */
    bool dither; /* where export_can_dither() */
    /* May be NULL. Called often with the fraction done; returning false cancels and leaves no
     * file. */
    bool (*progress)(void *context, double done);
    void *context;
};

/* The job's length without a tail. Unless it is given, that of an endless patch is a minute, and a
 * loop is whole bars: the piece, one round of its form, or about a minute. */
double export_seconds(const struct export_job *job);
bool export_can_dither(const char *path, enum sample_format format);
const char *export_stem_name(int stem);

/* Whether the formats can hold what is asked for. It touches no file. */
bool export_check(const struct export_job *job, struct error *error);
/* Writes the files as part of a set. */
bool export_add(const struct export_job *job, struct file_set *set, struct error *error);
/* Writes the files alone. */
bool export_run(const struct export_job *job, struct error *error);

#endif
