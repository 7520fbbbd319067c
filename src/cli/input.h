/* Opens the patch, song and config that a command line names. Each function prints its own
 * problems. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/message.h"
#include "cli/options.h"
#include "patch/config.h"
#include "perform/piece.h"

/* Applies --set, --seed and --solo to the patch. */
enum exit_status cli_edit_patch(const struct options *options, struct patch *patch);
/* The same for --solo and a song's drums, which play even if the patch has none. `song` may be
 * NULL. */
void cli_solo_song(const struct options *options, struct patch *patch, const struct song *song);
/* Opens the operands [PATCH] [SONG.mid] and calls cli_edit_patch() and cli_check_outputs(). If
 * `song` is NULL, a song operand is a usage error. */
enum exit_status cli_open_patch(const struct options *options, struct patch **patch,
                                const struct song **song);
enum exit_status cli_open_piece(const struct options *options, const struct piece **piece);
/* For a patch that is printed and not played: warns if the options have made it unplayable. */
void cli_warn_if_unplayable(const struct options *options, const struct patch *patch);
/* Opens the config file, then overrides its settings with the command line's. */
enum exit_status cli_open_config(const struct options *options, struct config **config);

#endif
