/* An L-system as written: axiom, rules and aliases. A symbol is any code point but a blank. */
#ifndef PATCH_GRAMMAR_H
#define PATCH_GRAMMAR_H

#include <stdint.h>

#include "base/buffer.h"

enum { RULES_MAX = 256, RULE_SYMBOLS_MAX = 4096 };

/* Written as "left < head > right -> body : weight locked". The rule owns its UTF-8 texts, which
 * are never NULL. */
struct rule {
    uint32_t head;
    char *left, *right, *body;
    double weight; /* 1 unless given */
    bool locked;   /* a locked rule never mutates */
};

struct rules {
    struct rule *at;
    size_t count;
};

/* A shared value (base/shared.h). An alias is a rule with only a head and a body. */
struct grammar {
    char *axiom;
    struct rules rules, aliases;
};

/* A grammar with the axiom "p" and no rules. */
struct grammar *grammar_new(void);
struct grammar *grammar_copy(const struct grammar *grammar);
bool grammar_equal(const struct grammar *a, const struct grammar *b);
/* Drops the blanks in `text`. */
bool grammar_set_axiom(struct grammar *grammar, const char *text, struct error *error);

/* As grammar_set_axiom(), but also drops quotes around the text, and a comma after it. */
bool grammar_type_axiom(struct grammar *grammar, const char *text, struct error *error);
/* Whether the axiom or a right side has the symbol, or a mutation could put it there. */
bool grammar_may_hold(const struct grammar *grammar, char symbol);
/* Whether a context has a `*` that no word can hold, and that therefore matches any neighbour. */
bool grammar_has_wildcards(const struct grammar *grammar);

/* In a patch, text that format 1 could have meant as symbols stays symbols: `a -> "ab"` keeps its
 * quotes. Text that is newly typed or pasted has no such past. */
enum rule_source { RULES_FROM_PATCH, RULES_TYPED };

/* These two append the one or more rules of a line. On failure nothing changes. */
bool rules_parse(struct rules *rules, const char *text, enum rule_source source,
                 struct error *error);
bool rules_parse_aliases(struct rules *aliases, const char *text, enum rule_source source,
                         struct error *error);
/* 2 if format 1 would read the line of a patch as other rules. */
int rules_format_needed(const char *text);

/* Exactly one rule, as in a patch. */
bool rule_parse(struct rule *rule, const char *text, struct error *error);
void rule_format(const struct rule *rule, struct buffer *out);
struct rule rule_copy(const struct rule *rule);
bool rule_equal(const struct rule *a, const struct rule *b);
void rule_free(struct rule *rule);

/* Takes ownership of `rule`. If there are already RULES_MAX rules, frees it and fails. */
bool rules_insert(struct rules *rules, size_t index, struct rule rule, struct error *error);
/* Each copy replaces the first rule with its head and context, or is appended; with a weight other
 * than 1 it replaces only one that has its body too. Added rules that share a head and context are
 * alternatives, and all stay. */
bool rules_put_all(struct rules *rules, const struct rules *added, struct error *error);
bool rules_equal(const struct rules *a, const struct rules *b);
bool rules_have_head(const struct rules *rules, uint32_t symbol);
void rules_remove(struct rules *rules, size_t index);
void rules_clear(struct rules *rules);

#endif
