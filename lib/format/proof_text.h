// What the text formats of proofs and models have in common: comments, and lists closed by a zero.
#ifndef PAWL_FORMAT_PROOF_TEXT_H
#define PAWL_FORMAT_PROOF_TEXT_H

#include "base/vector.h"
#include "format/scanner.h"

// Skips white space and comments. Gives the first byte of the next token, in lower case, or
// SCANNER_END.
int proof_text_next(scanner *s);

// Takes the next token and tells whether it is this word, in any case. The token stays in s->word.
bool proof_text_word_is(scanner *s, const char *lower_case);

// Takes the token that proof_text_next has found, which must be a single letter.
void proof_text_letter(scanner *s);

// Takes a positive number.
int64_t proof_text_id(scanner *s);

// Each replaces the vector's content by a list, whose closing zero is taken but not stored.
void proof_text_literals(scanner *s, i32_vector *literals);
void proof_text_numbers(scanner *s, i64_vector *numbers, int64_t limit, const char *what);

// Takes the rest of an `s` line, and gives PAWL_SAT, PAWL_UNSAT or PAWL_UNKNOWN.
pawl_status proof_text_answer(scanner *s);

// Takes a solver's competition output, which must be `s SATISFIABLE` and `v` lines.
void proof_text_model(scanner *s, i32_vector *literals);

#endif
