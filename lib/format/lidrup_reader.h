// The grammar of a LIDRUP proof, and of the interaction file that goes with it.
#ifndef PAWL_FORMAT_LIDRUP_READER_H
#define PAWL_FORMAT_LIDRUP_READER_H

#include "base/vector.h"
#include "format/scanner.h"

enum { LIDRUP_END = 0 };

typedef struct {
  int kind; // The line's letter, or LIDRUP_END.
  text_place place;
  int64_t id;          // Of `i` and `l` in a proof.
  pawl_status answer;  // Of `s`.
  i32_vector literals; // Of `i`, `q`, `m`, `v`, `u` and `f`.
  i64_vector lemma;    // The literals of `l`.
  i64_vector ids;      // Of `d`, `w` and `r`; the hints of `l`, and of `u` in a proof.
} lidrup_line;

// DIMACS and iCNF files serve as interactions too: they state clauses and queries, but no answers.
typedef enum { INTERACTION_ICNF, INTERACTION_INCCNF, INTERACTION_CNF } interaction_format;

// Each takes the header, if there is one.
void lidrup_read_header(scanner *s);
interaction_format interaction_read_header(scanner *s);

// Each reads one line, or fails through the context. An `a` line comes as `q`, and a clause without
// a letter as `i`, or as `l` while the proof has a query open.
void lidrup_read_line(scanner *s, lidrup_line *line, bool query_open);
void interaction_read_line(scanner *s, lidrup_line *line);

#endif
