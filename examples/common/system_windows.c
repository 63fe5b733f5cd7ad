// The system on Windows.
#include "system.h"

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#define PSAPI_VERSION 2 // With this, its functions need no library but kernel32.
#include <windows.h>

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <psapi.h>
#include <shellapi.h>
#include <stdlib.h>
#include <string.h>

// ---- Text ----

enum { LONGEST_PATH = 32768 };

typedef struct {
  wchar_t text[LONGEST_PATH];
} wide_path;

static bool widen(const char *path, wide_path *wide) {
  if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide->text, LONGEST_PATH))
    return true;
  errno = GetLastError() == ERROR_INSUFFICIENT_BUFFER ? ENAMETOOLONG : EILSEQ;
  return false;
}

static void *needed(void *memory) {
  if (memory) return memory;
  (void)fputs("out of memory\n", stderr);
  exit(EXIT_FAILURE);
}

static char *narrowed(const wchar_t *word) {
  const int size = WideCharToMultiByte(CP_UTF8, 0, word, -1, NULL, 0, NULL, NULL);
  char *text = needed(malloc((size_t)size));
  WideCharToMultiByte(CP_UTF8, 0, word, -1, text, size, NULL, NULL);
  return text;
}

static UINT former_code_page;

static void restore_console(void) {
  (void)fflush(stdout);
  SetConsoleOutputCP(former_code_page);
}

// The arguments of `main` have lost each character that the system's code page lacks.
char **system_start(int *count, char **arguments) {
  (void)_setmode(_fileno(stdout), _O_BINARY);
  (void)_setmode(_fileno(stderr), _O_BINARY);
  former_code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8)) (void)atexit(restore_console);
  wchar_t **words = needed(CommandLineToArgvW(GetCommandLineW(), count));
  arguments = needed(calloc((size_t)*count + 1, sizeof *arguments));
  for (int i = 0; i < *count; i++) arguments[i] = narrowed(words[i]);
  LocalFree(words);
  return arguments;
}

// ---- Files ----

enum { BLOCK_SIZE = 1 << 16 };

// A read from a pipe or the console cannot have a time limit, so a thread waits for it instead.
struct system_file {
  int descriptor; // -1 for standard input, which stays open.
  HANDLE handle;
  HANDLE reader; // The thread, from its start until it has been seen to end.
  DWORD error;   // That of the last read.
  DWORD filled, taken;
  char block[BLOCK_SIZE];
};

static int open_descriptor(const char *path) {
  wide_path wide;
  if (!widen(path, &wide)) return -1;
  const int descriptor = _wopen(wide.text, _O_RDONLY | _O_BINARY);
  if (descriptor >= 0) return descriptor;
  const DWORD attributes = GetFileAttributesW(wide.text);
  const bool exists = attributes != INVALID_FILE_ATTRIBUTES;
  if (exists && (attributes & FILE_ATTRIBUTE_DIRECTORY)) errno = EISDIR;
  return -1;
}

system_file *system_open(const char *path) {
  const int descriptor = path ? open_descriptor(path) : -1;
  if (path && descriptor < 0) return NULL;
  system_file *file = needed(calloc(1, sizeof *file));
  file->descriptor = descriptor;
  file->handle = path ? (HANDLE)_get_osfhandle(descriptor) : GetStdHandle(STD_INPUT_HANDLE);
  return file;
}

// A thread that still waits for input keeps the file until the process ends.
void system_close(system_file *file) {
  if (file->reader) return;
  if (file->descriptor >= 0) _close(file->descriptor);
  free(file);
}

// After Ctrl-C the console reports a read of no bytes, and only the last error tells it from an
// end.
static DWORD WINAPI fill_block(void *file_) {
  system_file *file = file_;
  SetLastError(ERROR_SUCCESS);
  const bool done = ReadFile(file->handle, file->block, BLOCK_SIZE, &file->filled, NULL);
  const DWORD error = GetLastError();
  file->error = !done || error == ERROR_OPERATION_ABORTED ? error : ERROR_SUCCESS;
  file->taken = 0;
  return 0;
}

// Returns 0 or an errno.
static int fill_block_on_thread(system_file *file) {
  if (!file->reader) file->reader = CreateThread(NULL, 0, fill_block, file, 0, NULL);
  if (!file->reader) return ENOMEM;
  if (WaitForSingleObject(file->reader, PATIENCE_MILLISECONDS) != WAIT_OBJECT_0) return EAGAIN;
  CloseHandle(file->reader);
  file->reader = NULL;
  return 0;
}

// Returns 0 or an errno. At the end of the file the block is empty.
static int next_block(system_file *file) {
  if (file->reader || GetFileType(file->handle) != FILE_TYPE_DISK) {
    const int error = fill_block_on_thread(file);
    if (error) return error;
  } else fill_block(file);
  if (file->filled) return 0;
  switch (file->error) {
  // From a pipe that still has its writer, that is only an empty write.
  case ERROR_SUCCESS: return PeekNamedPipe(file->handle, NULL, 0, NULL, NULL, NULL) ? EAGAIN : 0;
  case ERROR_HANDLE_EOF:
  case ERROR_BROKEN_PIPE: return 0;
  case ERROR_OPERATION_ABORTED: return EAGAIN;
  default: return EIO;
  }
}

ptrdiff_t system_read(system_file *file, void *buffer, size_t capacity) {
  if (file->reader || file->taken == file->filled) {
    errno = next_block(file);
    if (errno) return -1;
  }
  const size_t left = file->filled - file->taken;
  const size_t count = left < capacity ? left : capacity;
  memcpy(buffer, file->block + file->taken, count);
  file->taken += (DWORD)count;
  return (ptrdiff_t)count;
}

static bool describe_regular(HANDLE handle, BY_HANDLE_FILE_INFORMATION *facts) {
  return GetFileType(handle) == FILE_TYPE_DISK && GetFileInformationByHandle(handle, facts);
}

// Opening a named pipe would use up the connection that its server waits for.
static bool describe_regular_at(const char *path, BY_HANDLE_FILE_INFORMATION *facts) {
  static const char pipes[] = "\\\\.\\pipe\\";
  wide_path wide;
  if (!_strnicmp(path, pipes, strlen(pipes)) || !widen(path, &wide)) return false;
  const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  HANDLE handle = CreateFileW(wide.text, 0, sharing, NULL, OPEN_EXISTING, 0, NULL);
  if (handle == INVALID_HANDLE_VALUE) return false;
  const bool regular = describe_regular(handle, facts);
  CloseHandle(handle);
  return regular;
}

bool system_file_is_at(const system_file *file, const char *path) {
  BY_HANDLE_FILE_INFORMATION mine, other;
  return describe_regular(file->handle, &mine) && describe_regular_at(path, &other) &&
         mine.dwVolumeSerialNumber == other.dwVolumeSerialNumber &&
         mine.nFileIndexHigh == other.nFileIndexHigh && mine.nFileIndexLow == other.nFileIndexLow;
}

bool system_has_content(const char *path) {
  BY_HANDLE_FILE_INFORMATION facts;
  return describe_regular_at(path, &facts) && (facts.nFileSizeHigh || facts.nFileSizeLow);
}

// _isatty would take the device NUL for a terminal too.
bool system_input_is_terminal(void) {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode);
}

FILE *system_create(const char *path) {
  wide_path wide;
  return widen(path, &wide) ? _wfopen(wide.text, L"wb") : NULL;
}

void system_write_text(FILE *file, const char *text) { (void)fputs(text, file); }

// ---- Stopping ----

static SRWLOCK stop_lock = SRWLOCK_INIT;
static stop_function *on_stop;
static double deadline; // In wall seconds.

static void set_stop(stop_function *stop) {
  AcquireSRWLockExclusive(&stop_lock);
  on_stop = stop;
  ReleaseSRWLockExclusive(&stop_lock);
}

static void call_stop(void) {
  AcquireSRWLockExclusive(&stop_lock);
  if (on_stop) on_stop();
  ReleaseSRWLockExclusive(&stop_lock);
}

static BOOL WINAPI handle_console_event(DWORD event) {
  call_stop();
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

static DWORD WINAPI await_deadline(void *unused) {
  (void)unused;
  while (system_measure().wall_seconds < deadline) Sleep(PATIENCE_MILLISECONDS);
  call_stop();
  return 0;
}

bool system_watch(stop_function *stop, double time_limit) {
  set_stop(stop);
  SetConsoleCtrlHandler(handle_console_event, TRUE);
  if (time_limit <= 0) return true;
  deadline = system_measure().wall_seconds + time_limit;
  HANDLE timer = CreateThread(NULL, 0, await_deadline, NULL, 0, NULL);
  if (!timer) errno = ENOMEM;
  return timer && CloseHandle(timer);
}

void system_end_watch(void) { set_stop(NULL); }

// ---- Resources ----

static double seconds_in(FILETIME time) {
  const double seconds_per_unit = 1e-7;
  return seconds_per_unit * (0x1p32 * time.dwHighDateTime + time.dwLowDateTime);
}

system_usage system_measure(void) {
  LARGE_INTEGER count, per_second;
  QueryPerformanceCounter(&count);
  QueryPerformanceFrequency(&per_second);
  FILETIME start, end, kernel = {0}, user = {0};
  GetProcessTimes(GetCurrentProcess(), &start, &end, &kernel, &user);
  PROCESS_MEMORY_COUNTERS memory = {0};
  GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
  return (system_usage){.wall_seconds = (double)count.QuadPart / (double)per_second.QuadPart,
                        .cpu_seconds = seconds_in(kernel) + seconds_in(user),
                        .peak_bytes = (double)memory.PeakWorkingSetSize};
}

#endif
