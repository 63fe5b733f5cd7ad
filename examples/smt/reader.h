// Cuts SMT-LIB text into commands, and these into tokens.
#ifndef PAWL_SMT_READER_H
#define PAWL_SMT_READER_H

#include "base.h"
#include "common/input.h"

typedef enum { OPEN, CLOSE, SYMBOL, QUOTED_SYMBOL, KEYWORD, NUMERAL, STRING } token_kind;

// An expression is a pointer to its first token.
typedef struct token {
  token_kind kind;
  uint32_t length; // The tokens in the expression that starts here.
  uint32_t word;   // Equal texts have equal numbers. A quoted symbol's text is without the bars.
  smt_place place;
} token;

typedef struct reader {
  input_file *file;
  unsigned char buffer[4096];
  size_t taken, filled;
  enum { UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
  int ahead;       // The next character, if it has been looked at.
  bool after_cr;   // A line feed now starts no further line.
  smt_place place; // Of the next character.
  VECTOR(token) tokens;
  VECTOR(size_t) open; // The lists that have not ended.
  VECTOR(char) text;   // The word that is being put together.
  VECTOR(char *) words;
  VECTOR(uint32_t) table; // A hash table of word numbers, with 0 for none.
} reader;

void reader_init(reader *r, input_file *file);
void reader_free(reader *r);

// The next command, valid until the one after; NULL at the end. Waits for nothing beyond it.
const token *reader_command(reader *r);

// The number of a word that spells the whole expression.
uint32_t reader_spell(reader *r, const token *expression);

static inline const char *text_of(const reader *r, const token *t) { return r->words.at[t->word]; }
static inline const token *after(const token *t) { return t + t->length; }
static inline bool is_symbol(const token *t) {
  return t->kind == SYMBOL || t->kind == QUOTED_SYMBOL;
}

// The number of expressions in a list, or 0 if this is no list.
static inline size_t items_in(const token *list) {
  size_t count = 0;
  if (list->kind == OPEN)
    for (const token *t = list + 1; t->kind != CLOSE; t = after(t)) count++;
  return count;
}

// Moves the place of errors to the token, and fails there unless the condition holds.
static inline void expect(const token *t, bool condition, const char *wanted) {
  smt_here = t->place;
  if (!condition) smt_fail("expected %s", wanted);
}

#endif
