/* The types of setting that hold the lists, rows and grammars of a patch or config. The simple
 * types are in patch/text/value.h. */
#ifndef PATCH_VALUE_TYPES_H
#define PATCH_VALUE_TYPES_H

#include "patch/text/value.h"

/* value_list.c */
extern const struct value_type value_durations, value_amplitudes, value_partials, value_samples;
/* value_ramp.c */
extern const struct value_type value_ramps;
/* value_rows.c */
extern const struct value_type value_maps, value_keys, value_inputs;
extern const struct value_type value_pins, value_notes, value_controls, value_bindings;
extern const struct value_type value_fitted_notes;
/* value_grammar.c. The three share one field. Only value_axiom is marked `shared`, so that a copy
 * retains the grammar once. */
extern const struct value_type value_axiom, value_rules, value_aliases;
/* track.c: any track that has notes. */
extern const struct value_type value_played_track;
/* value_root.c */
extern const struct value_type value_root;
/* value_meter.c */
extern const struct value_type value_meter, value_changes;

#endif
