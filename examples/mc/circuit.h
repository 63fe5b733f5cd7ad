// A sequential circuit as an and-inverter graph.
//
// A literal is twice the number of a node, plus 1 if it is negated. Node 0 is the constant, so the
// literal 0 is false and 1 is true. A cube is a conjunction of literals, held as `ints`.
#ifndef PAWL_MC_CIRCUIT_H
#define PAWL_MC_CIRCUIT_H

#include "support.h"

typedef enum { CONSTANT, INPUT, LATCH, GATE } node_kind;

enum { UNINITIALISED = -1 };

typedef struct {
  node_kind kind;
  int variable;   // Its number in the file.
  int column;     // Of an input or latch: its place among those of the file, from 0.
  int operand[2]; // A gate is their conjunction. A latch takes the value of the first next.
  int reset;      // Of a latch: 0, 1 or UNINITIALISED.
  int uses;       // How many gates, latches, properties and constraints read it.
} node;

typedef struct {
  VECTOR(node) nodes;
  ints inputs, latches; // Positive literals, by column. An input that nothing reads may be missing.
  ints gates;           // Positive literals, each after its operands.
  ints bad;             // A property fails if its literal can become true...
  ints constraints;     // ...on a path where these are true at every step, the last included.
  int input_columns, justice_properties;
} circuit;

static inline node *node_of(const circuit *c, int literal) { return c->nodes.at + literal / 2; }

// Whether a literal of a latch is false in every initial state.
static inline bool is_false_at_reset(const circuit *c, int literal) {
  return node_of(c, literal)->reset == (literal & 1);
}

// Reads an AIGER file, or standard input if the path is "-". Exits if the file is not valid.
circuit circuit_read(const char *path);
void circuit_release(circuit *c);

#endif
