/* A sample's or tuning's relative path when its patch is saved elsewhere. */
#include "tui/document/paths.h"
#include "base/file.h"
#include "support/tap.h"

static void check_move(const char *from, const char *sample, const char *to, const char *wanted)
{
    struct patch *patch = patch_new();
    setting_replace_text(&patch->origin.path, tap_scratch_path(from));
    setting_replace_text(&patch->micro.sample, sample);
    setting_replace_text(&patch->tuning.scl, sample);
    struct patch *moved = paths_relocate_patch(patch, tap_scratch_path(to));
    is_text(moved->micro.sample, wanted, "%s beside %s, seen from %s", sample, from, to);
    is_text(moved->tuning.scl, wanted, "and as a tuning");
    shared_release(patch);
    shared_release(moved);
}

static void test_moves(void)
{
    file_make_folder(tap_scratch_path("a/deep"), NULL);
    file_make_folder(tap_scratch_path("ab"), NULL);
    check_move("a/x.frac", "./s.wav", "a/y.frac", "./s.wav");
    check_move("a/x.frac", "s.wav", "ab/y.frac", "../a/s.wav");
    check_move("a/x.frac", "deep/s.wav", "a/deep/y.frac", "s.wav");
    check_move("a/deep/x.frac", "../s.wav", "y.frac", "a/s.wav");
    check_move("a/x.frac", "~/s.wav", "y.frac", "~/s.wav");
}

int main(void)
{
    test_moves();
    return tap_done();
}
