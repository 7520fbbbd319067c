/* What is asked of each reader, for any bytes at all. Shared by the fuzzers and by the test that
 * replays what they found. False means that a promise was broken. With `play`, what was read is
 * also checked in full, composed and sounded. */
#ifndef SUPPORT_FUZZ_H
#define SUPPORT_FUZZ_H

#include <stdbool.h>
#include <stddef.h>

bool fuzz_patch(const char *bytes, size_t length, bool play);
/* Only reads a patch, and so is many times as fast. */
bool fuzz_parse(const char *bytes, size_t length, bool play);
bool fuzz_scala(const char *bytes, size_t length, bool play);
bool fuzz_config(const char *bytes, size_t length, bool play);
bool fuzz_fractint(const char *bytes, size_t length, bool play);
bool fuzz_song(const char *bytes, size_t length, bool play);

#endif
