#include "decompress.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *compression_of(const unsigned char *head, size_t size) {
  static const struct {
    const char *name, *magic;
  } known[] = {{"gzip", "\x1f\x8b"},
               {"bzip2", "BZh"},
               {"xz", "\xfd\x37zXZ"},
               {"zstd", "\x28\xb5\x2f\xfd"},
               {"zstd", "\x50\x2a\x4d\x18"}}; // The skippable frame with which pzstd begins.
  for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
    const size_t length = strlen(known[i].magic);
    if (size >= length && memcmp(head, known[i].magic, length) == 0) return known[i].name;
  }
  return NULL;
}

#ifdef LIBARCHIVE_DIR

#include <archive.h>
#include <dlfcn.h>

#define LIBARCHIVE "libarchive.so.13"

// The functions in use, each without its prefix `archive_`.
#define FUNCTIONS(X)                                                                               \
  X(read_new)                                                                                      \
  X(read_support_filter_gzip)                                                                      \
  X(read_support_filter_bzip2)                                                                     \
  X(read_support_filter_xz)                                                                        \
  X(read_support_filter_zstd)                                                                      \
  X(read_support_format_raw)                                                                       \
  X(read_support_format_empty)                                                                     \
  X(read_open)                                                                                     \
  X(read_next_header)                                                                              \
  X(read_data)                                                                                     \
  X(read_free)                                                                                     \
  X(filter_count)                                                                                  \
  X(error_string)

struct decompressor {
#define MEMBER(name) __typeof__(archive_##name) *(name);
  FUNCTIONS(MEMBER)
  void *library;
  struct archive *archive;
  bool empty;
  const pawl_input *raw;
  const char *compression;
  char *failure;
  // libarchive ignores gzip's checksum, so it is checked here, with the zlib that it brings along.
  unsigned long (*crc32)(unsigned long crc, const void *bytes, unsigned count);
  uint32_t crc, size;
  uint64_t trailer; // The last eight raw bytes: a gzip member's CRC and, above it, its size.
  unsigned char block[1 << 16];
};

// POSIX lets a function pointer be stored through a data pointer.
static bool find(void *library, const char *name, void *function_pointer) {
  void *symbol = dlsym(library, name);
  memcpy(function_pointer, (void *)&symbol, sizeof symbol);
  return symbol != NULL;
}

static bool load(decompressor *d) {
  d->library = dlopen(LIBARCHIVE, RTLD_LAZY);
  if (!d->library) d->library = dlopen(LIBARCHIVE_DIR "/" LIBARCHIVE, RTLD_LAZY);
#define FIND(name) &&find(d->library, "archive_" #name, (void *)&d->name)
  if (d->library FUNCTIONS(FIND)) return true;
  (void)snprintf(d->failure, FAILURE_SIZE,
                 "%s data needs libarchive: install it (on Debian, libarchive13); %s",
                 d->compression, dlerror());
  return false;
}

static void report_damage(decompressor *d) {
  const char *detail = d->error_string(d->archive);
  if (*d->failure) return;
  (void)snprintf(d->failure, FAILURE_SIZE, "the %s data is damaged; the file may be truncated (%s)",
                 d->compression, detail ? detail : "no complete stream");
}

static la_ssize_t read_block(struct archive *archive, void *data, const void **block) {
  (void)archive;
  decompressor *d = data;
  *block = d->block;
  const ptrdiff_t got = d->raw->read(d->raw->data, d->block, sizeof d->block);
  for (ptrdiff_t i = got > 8 ? got - 8 : 0; i < got; i++)
    d->trailer = d->trailer >> 8 | (uint64_t)d->block[i] << 56;
  return got;
}

// Takes in output, or its end if count is 0. The trailer covers it all only if the sizes agree:
// a file may have several members.
static bool checksum_holds(decompressor *d, const void *bytes, size_t count) {
  if (!d->crc32) return true;
  d->crc = (uint32_t)d->crc32(d->crc, bytes, (unsigned)count);
  d->size += (uint32_t)count;
  if (count || !d->size || d->trailer >> 32 != d->size || (uint32_t)d->trailer == d->crc)
    return true;
  (void)snprintf(d->failure, FAILURE_SIZE, "the gzip data is damaged: its checksum is wrong");
  return false;
}

// Data too short for a filter to recognise would pass through as it is, hence the filter count.
static bool open_archive(decompressor *d) {
  d->read_support_filter_gzip(d->archive);
  d->read_support_filter_bzip2(d->archive);
  d->read_support_filter_xz(d->archive);
  d->read_support_filter_zstd(d->archive);
  d->read_support_format_raw(d->archive);
  d->read_support_format_empty(d->archive);
  if (d->read_open(d->archive, d, NULL, read_block, NULL) != ARCHIVE_OK) return false;
  if (d->filter_count(d->archive) < 2) return false;
  struct archive_entry *entry = NULL;
  const int status = d->read_next_header(d->archive, &entry);
  d->empty = status == ARCHIVE_EOF;
  return status == ARCHIVE_OK || (d->empty && !d->error_string(d->archive));
}

static bool start(decompressor *d) {
  if (!load(d)) return false;
  if (!strcmp(d->compression, "gzip")) find(d->library, "crc32", (void *)&d->crc32);
  d->archive = d->read_new();
  if (d->archive && open_archive(d)) return true;
  if (d->archive) report_damage(d);
  return false;
}

decompressor *decompressor_new(const pawl_input *raw, const char *compression,
                               char failure[FAILURE_SIZE]) {
  decompressor *d = calloc(1, sizeof *d);
  if (d) {
    d->raw = raw;
    d->compression = compression;
    d->failure = failure;
    if (start(d)) return d;
  }
  decompressor_delete(d);
  if (!*failure) (void)snprintf(failure, FAILURE_SIZE, "out of memory");
  return NULL;
}

ptrdiff_t decompressor_read(decompressor *d, void *buffer, size_t capacity) {
  const la_ssize_t got = d->empty ? 0 : d->read_data(d->archive, buffer, capacity);
  if (got < 0) report_damage(d);
  return got >= 0 && checksum_holds(d, buffer, (size_t)got) ? got : -1;
}

void decompressor_delete(decompressor *d) {
  if (!d) return;
  if (d->archive) d->read_free(d->archive);
  if (d->library) dlclose(d->library);
  free(d);
}

#else // A build without libarchive makes no decompressor, and says why.

decompressor *decompressor_new(const pawl_input *raw, const char *compression,
                               char failure[FAILURE_SIZE]) {
  (void)raw;
  (void)snprintf(failure, FAILURE_SIZE,
                 "%s data needs libarchive: install it (on Debian, libarchive-dev and pkg-config) "
                 "and run make again, or decompress the file first",
                 compression);
  return NULL;
}

ptrdiff_t decompressor_read(decompressor *d, void *buffer, size_t capacity) {
  (void)d, (void)buffer, (void)capacity;
  return -1;
}

void decompressor_delete(decompressor *d) { (void)d; }

#endif
