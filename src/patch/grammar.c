/* Creating, copying and editing grammars. Parsing and formatting are in grammar_text.c. */
#include "patch/grammar.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/shared.h"

static void grammar_finish(void *value)
{
    struct grammar *grammar = value;
    free(grammar->axiom);
    rules_clear(&grammar->rules);
    rules_clear(&grammar->aliases);
}

struct grammar *grammar_new(void)
{
    struct grammar *grammar = shared_new(sizeof *grammar, grammar_finish);
    grammar->axiom = memory_text("p");
    return grammar;
}

static struct rules rules_copy(const struct rules *rules)
{
    struct rules copy = {memory_new(rules->count, sizeof *copy.at), rules->count};
    for (size_t i = 0; i < rules->count; i++)
        copy.at[i] = rule_copy(&rules->at[i]);
    return copy;
}

struct grammar *grammar_copy(const struct grammar *grammar)
{
    struct grammar *copy = shared_new(sizeof *copy, grammar_finish);
    *copy = (struct grammar){memory_text(grammar->axiom), rules_copy(&grammar->rules),
                             rules_copy(&grammar->aliases)};
    return copy;
}

bool rules_equal(const struct rules *a, const struct rules *b)
{
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = rule_equal(&a->at[i], &b->at[i]);
    return equal;
}

bool grammar_equal(const struct grammar *a, const struct grammar *b)
{
    return a == b || (strcmp(a->axiom, b->axiom) == 0 && rules_equal(&a->rules, &b->rules) &&
                      rules_equal(&a->aliases, &b->aliases));
}

bool rules_have_head(const struct rules *rules, uint32_t symbol)
{
    for (size_t i = 0; i < rules->count; i++)
        if (rules->at[i].head == symbol)
            return true;
    return false;
}

bool grammar_may_hold(const struct grammar *grammar, char symbol)
{
    bool may = strchr(grammar->axiom, symbol) || rules_have_head(&grammar->rules, (uint32_t)symbol);
    for (size_t i = 0; !may && i < grammar->rules.count; i++)
        may = strchr(grammar->rules.at[i].body, symbol);
    return may;
}

bool grammar_has_wildcards(const struct grammar *grammar)
{
    for (size_t i = 0; i < grammar->rules.count; i++)
        if (strchr(grammar->rules.at[i].left, '*') || strchr(grammar->rules.at[i].right, '*'))
            return !grammar_may_hold(grammar, '*');
    return false;
}

struct rule rule_copy(const struct rule *rule)
{
    struct rule copy = *rule;
    copy.left = memory_text(rule->left);
    copy.right = memory_text(rule->right);
    copy.body = memory_text(rule->body);
    return copy;
}

static bool same_left_side(const struct rule *a, const struct rule *b)
{
    return a->head == b->head && strcmp(a->left, b->left) == 0 && strcmp(a->right, b->right) == 0;
}

bool rule_equal(const struct rule *a, const struct rule *b)
{
    return same_left_side(a, b) && strcmp(a->body, b->body) == 0 && a->weight == b->weight &&
           a->locked == b->locked;
}

void rule_free(struct rule *rule)
{
    free(rule->left);
    free(rule->right);
    free(rule->body);
    *rule = (struct rule){0};
}

bool rules_insert(struct rules *rules, size_t index, struct rule rule, struct error *error)
{
    if (rules->count == RULES_MAX) {
        rule_free(&rule);
        return error_set(error, "more than the limit of %d rules", RULES_MAX);
    }
    rules->at = memory_resize(rules->at, rules->count + 1, sizeof rule);
    memmove(&rules->at[index + 1], &rules->at[index], (rules->count++ - index) * sizeof rule);
    rules->at[index] = rule;
    return true;
}

/* Takes over `rule`, as rules_insert() does. */
static bool rules_put(struct rules *rules, struct rule rule, struct error *error)
{
    for (size_t i = 0; i < rules->count; i++) {
        struct rule *old = &rules->at[i];
        if (same_left_side(old, &rule) && (rule.weight == 1 || strcmp(old->body, rule.body) == 0)) {
            rule_free(old);
            *old = rule;
            return true;
        }
    }
    return rules_insert(rules, rules->count, rule, error);
}

bool rules_put_all(struct rules *rules, const struct rules *added, struct error *error)
{
    bool good = true;
    for (size_t i = 0; good && i < added->count; i++) {
        bool is_alternative = false;
        for (size_t earlier = 0; earlier < i; earlier++)
            is_alternative |= same_left_side(&added->at[earlier], &added->at[i]);
        struct rule rule = rule_copy(&added->at[i]);
        good = is_alternative ? rules_insert(rules, rules->count, rule, error)
                              : rules_put(rules, rule, error);
    }
    return good;
}

void rules_remove(struct rules *rules, size_t index)
{
    rule_free(&rules->at[index]);
    memmove(&rules->at[index], &rules->at[index + 1], (--rules->count - index) * sizeof *rules->at);
}

void rules_clear(struct rules *rules)
{
    for (size_t i = 0; i < rules->count; i++)
        rule_free(&rules->at[i]);
    free(rules->at);
    *rules = (struct rules){0};
}
