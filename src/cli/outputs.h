/* Refuses the outputs of a command that would replace its inputs. Each function prints its own
 * refusal. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cli/message.h"
#include "cli/options.h"

/* The config's, the patch's and the song's files. `song` may be NULL. */
struct file_guard cli_guard_inputs(const struct options *options, const struct patch *patch,
                                   const struct song *song);
/* Checks standard output against --config and the first `files` operands, before they are read. */
enum exit_status cli_check_redirection(const struct options *options, size_t files);
/* Checks standard output and --stream against cli_guard_inputs(). */
enum exit_status cli_check_outputs(const struct options *options, const struct patch *patch,
                                   const struct song *song);

/* Warns if --dither was given and does nothing for this file. */
void cli_warn_of_dither(const struct options *options, const char *path);

#endif
