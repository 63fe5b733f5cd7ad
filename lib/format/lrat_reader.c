#include "format/lrat_reader.h"
#include "format/proof_text.h"
#include <inttypes.h>

static bool all_positive(const i64_vector *ids) {
  for (size_t i = 0; i < ids->size; i++)
    if (ids->at[i] < 0) return false;
  return true;
}

lrat_kind lrat_read_text(scanner *s, lrat_step *step) {
  const int first = proof_text_next(s);
  step->place = s->token;
  if (first == SCANNER_END) return LRAT_END;
  step->id = scanner_number(s, INT64_MAX, "a clause id");
  if (proof_text_next(s) == 'd') {
    proof_text_letter(s);
    proof_text_numbers(s, &step->ids, INT64_MAX, "a clause id");
    if (!all_positive(&step->ids)) scanner_fail(s, "this line deletes a negative clause id");
    return LRAT_DELETE;
  }
  proof_text_numbers(s, &step->literals, INT32_MAX, "a literal");
  proof_text_numbers(s, &step->ids, INT64_MAX, "a hint");
  return LRAT_ADD;
}

static _Noreturn void refuse_bytes(const scanner *s, const char *cause) {
  fail(s->context, PAWL_ERROR_FORMAT, "%.170s: byte %" PRIu64 ": %s", s->input.name,
       scanner_offset(s), cause);
}

static int64_t read_number(scanner *s, int64_t limit) {
  uint64_t code = 0;
  for (unsigned shift = 0;; shift += 7) {
    const int byte = scanner_peek(s);
    if (byte == SCANNER_END) refuse_bytes(s, "the proof ends inside a step; it may be truncated");
    if (shift == 63 && byte > 1) refuse_bytes(s, "a number has more than 64 bits");
    scanner_advance(s);
    code |= (uint64_t)(byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  const int64_t magnitude = (int64_t)(code / 2);
  if (magnitude > limit || code == 1) refuse_bytes(s, "a number is out of range");
  return code % 2 ? -magnitude : magnitude;
}

static void read_numbers(scanner *s, i64_vector *numbers, int64_t limit) {
  numbers->size = 0;
  for (int64_t number = read_number(s, limit); number; number = read_number(s, limit))
    PUSH(s->context, *numbers, number);
}

lrat_kind lrat_read_binary(scanner *s, lrat_step *step) {
  const int first = scanner_peek(s);
  step->offset = scanner_offset(s);
  if (first == SCANNER_END) return LRAT_END;
  if (!lrat_is_binary(first)) refuse_bytes(s, "expected 'a' or 'd' to begin a binary LRAT step");
  scanner_advance(s);
  if (first == 'a') {
    step->id = read_number(s, INT64_MAX);
    read_numbers(s, &step->literals, INT32_MAX);
  }
  read_numbers(s, &step->ids, INT64_MAX);
  if (first == 'a') return LRAT_ADD;
  if (!all_positive(&step->ids)) refuse_bytes(s, "this step deletes a negative clause id");
  return LRAT_DELETE;
}
