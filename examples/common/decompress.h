// Decompression through libarchive, which is loaded only when a compressed file is met: it and
// the libraries that it needs would add megabytes and milliseconds to every run.
#ifndef PAWL_EXAMPLES_DECOMPRESS_H
#define PAWL_EXAMPLES_DECOMPRESS_H

#include "pawl/read.h"

enum { MAGIC_SIZE = 6, FAILURE_SIZE = 256 };

typedef struct decompressor decompressor;

// The name of the compression that a file's first MAGIC_SIZE bytes (or all it has) show, or NULL.
const char *compression_of(const unsigned char *head, size_t size);

// The two functions that can fail write the cause to `failure`, unless it holds one already.
// This one then gives NULL. Its arguments must outlive the decompressor.
decompressor *decompressor_new(const pawl_input *raw, const char *compression,
                               char failure[FAILURE_SIZE]);

// As the read function of a pawl_input.
ptrdiff_t decompressor_read(decompressor *d, void *buffer, size_t capacity);

// Does nothing on NULL.
void decompressor_delete(decompressor *d);

#endif
