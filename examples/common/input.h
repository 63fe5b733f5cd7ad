// A file or standard input as a pawl_input, decompressed if its first bytes call for that.
#ifndef PAWL_EXAMPLES_INPUT_H
#define PAWL_EXAMPLES_INPUT_H

#include "pawl/read.h"

typedef struct input_file input_file;

// The path "-" is standard input. Gives NULL and sets errno if the file cannot be opened.
input_file *input_open(const char *path);

// Does nothing on NULL.
void input_close(input_file *file);

// Valid until the file is closed. Its name is the path, or "<stdin>".
const pawl_input *input_stream(const input_file *file);

// Why a read of the stream failed, or NULL if none has.
const char *input_failure(const input_file *file);

#endif
