/* Windows. */
#include "relay.h"
#include <windows.h>

#include <bcrypt.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tlhelp32.h>

#define KEY_BYTES 64
#define NO_CONSOLE L"ELECTRON_NO_ATTACH_CONSOLE"

static HANDLE app, child;
static bool access_denied;

/* What these two allocate lasts as long as the process, which is brief. */
static wchar_t *wide(const char *text) {
  int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
  wchar_t *result = calloc((size_t)size + 1, sizeof *result);
  if (!result) too_long();
  MultiByteToWideChar(CP_UTF8, 0, text, -1, result, size);
  return result;
}

static char *narrow(const wchar_t *text) {
  int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
  char *result = calloc((size_t)size + 1, 1);
  if (!result) too_long();
  WideCharToMultiByte(CP_UTF8, 0, text, -1, result, size, NULL, NULL);
  return result;
}

int wmain(int count, wchar_t **given) {
  char **args = calloc((size_t)count, sizeof *args);
  if (!args) too_long();
  for (int i = 0; i < count; i++) args[i] = narrow(given[i]);
  _setmode(0, _O_BINARY);
  return relay(count, args);
}

const char *variable(const char *name) {
  const wchar_t *value = _wgetenv(wide(name));
  return value ? narrow(value) : NULL;
}

static const char *setting(const char *name, const char *otherwise) {
  const char *value = variable(name);
  return value && *value ? value : otherwise;
}

unsigned long parent_process(void) {
  HANDLE processes = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
  PROCESSENTRY32W entry = {.dwSize = sizeof entry};
  BOOL found = Process32FirstW(processes, &entry);
  while (found && entry.th32ProcessID != GetCurrentProcessId()) found = Process32NextW(processes, &entry);
  CloseHandle(processes);
  return found ? entry.th32ParentProcessID : 0;
}

int open_file(const char *path) { return _wopen(wide(path), _O_RDONLY | _O_BINARY | _O_NOINHERIT); }

static int last_errno(void) {
  DWORD error = GetLastError();
  if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_INVALID_NAME) return ENOENT;
  return error == ERROR_DIRECTORY ? ENOTDIR : error == ERROR_ACCESS_DENIED ? EACCES : EINVAL;
}

static long finish(BOOL done, OVERLAPPED *transfer, int seconds) {
  DWORD count;
  if (!done && GetLastError() != ERROR_IO_PENDING) return -1;
  if (!done && WaitForSingleObject(app, (DWORD)seconds * 1000) != WAIT_OBJECT_0) CancelIo(app);
  return GetOverlappedResult(app, transfer, &count, TRUE) ? (long)count : -1;
}

long read_app(void *bytes, size_t length, int seconds) {
  OVERLAPPED transfer = {0};
  return finish(ReadFile(app, bytes, (DWORD)length, NULL, &transfer), &transfer, seconds);
}

long write_app(const void *bytes, size_t length) {
  OVERLAPPED transfer = {0};
  return finish(WriteFile(app, bytes, (DWORD)length, NULL, &transfer), &transfer, SILENCE_SECONDS);
}

bool output_is_terminal(void) {
  DWORD mode;
  return GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode);
}

/* A console reads raw bytes in its own code page, so it is given Unicode. `text` ends in a zero byte. */
int print(int descriptor, const char *text, size_t length) {
  HANDLE stream = GetStdHandle(descriptor == 1 ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
  DWORD count;
  if (GetConsoleMode(stream, &count)) {
    wchar_t *unicode = wide(text);
    WriteConsoleW(stream, unicode, (DWORD)wcslen(unicode), &count, NULL);
    free(unicode);
    return 0;
  }
  for (; length > 0 && WriteFile(stream, text, (DWORD)length, &count, NULL); length -= count) text += count;
  if (length == 0) return 0;
  DWORD error = GetLastError();
  return error == ERROR_DISK_FULL || error == ERROR_HANDLE_DISK_FULL ? ENOSPC : EPIPE;
}

void find_profile(struct profile *profile, bool simulator) {
  char roaming[PATH_BYTES], standard[PATH_BYTES];
  wchar_t full[PATH_BYTES];
  FORMAT(roaming, "%s\\AppData\\Roaming", setting("USERPROFILE", ""));
  FORMAT(standard, "%s\\zoho-token-manager", setting("APPDATA", roaming));
  DWORD length = GetFullPathNameW(wide(setting("ZTM_HOME", standard)), PATH_BYTES, full, NULL);
  if (length == 0 || length >= PATH_BYTES) too_long();
  if (length > strlen("C:\\") && full[length - 1] == '\\') full[--length] = 0;
  FORMAT(profile->home, "%s", narrow(full));
  FORMAT(profile->folder, "%s%s", profile->home, !simulator ? "" : full[length - 1] == '\\' ? "simulator" : "\\simulator");
}

static void to_hex(char *text, const unsigned char *bytes, size_t length) {
  for (size_t i = 0; i < length; i++) sprintf(text + 2 * i, "%02x", bytes[i]);
}

/* See core/contracts/pipe-proof.ts. */
static bool app_knows_key(const char *pipe, const char *key_folder) {
  unsigned char random[16], key[KEY_BYTES], digest[32];
  char challenge[33], signed_text[128], expected[65], key_path[PATH_BYTES], type;
  if (BCryptGenRandom(NULL, random, sizeof random, BCRYPT_USE_SYSTEM_PREFERRED_RNG) != 0) return false;
  to_hex(challenge, random, sizeof random);
  FORMAT(signed_text, "%s\n%s", pipe, challenge);
  FORMAT(key_path, "%s\\pipe-key", key_folder);
  int file = open_file(key_path);
  if (file < 0 || read(file, key, KEY_BYTES) != KEY_BYTES) return false;
  close(file);

  BCRYPT_ALG_HANDLE hmac;
  BCRYPT_HASH_HANDLE hash;
  if (BCryptOpenAlgorithmProvider(&hmac, BCRYPT_SHA256_ALGORITHM, NULL, BCRYPT_ALG_HANDLE_HMAC_FLAG) != 0 ||
      BCryptCreateHash(hmac, &hash, NULL, 0, key, KEY_BYTES, 0) != 0 ||
      BCryptHashData(hash, (PUCHAR)signed_text, (ULONG)strlen(signed_text), 0) != 0 ||
      BCryptFinishHash(hash, digest, sizeof digest, 0) != 0)
    return false;
  to_hex(expected, digest, sizeof digest);
  send_frame('P', challenge, strlen(challenge));
  size_t length;
  const char *proof = receive_frame(&type, &length);
  return type == 'P' && strcmp(proof, expected) == 0;
}

bool connect_app(const struct profile *profile, bool demo) {
  char name[32], pipe[64], demo_folder[PATH_BYTES];
  FORMAT(name, "%s%016llx", demo ? "demo-" : "", short_hash(demo ? profile->home : profile->folder));
  FORMAT(pipe, "\\\\.\\pipe\\ztm-%s-cmd", name);
  FORMAT(demo_folder, "%s\\ztm\\%s", setting("TEMP", setting("USERPROFILE", "")), name);
  /* At this level the other end can learn who we are, but not act as us. */
  DWORD flags = FILE_FLAG_OVERLAPPED | SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION;
  while ((app = CreateFileA(pipe, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, flags, NULL)) == INVALID_HANDLE_VALUE) {
    access_denied = GetLastError() == ERROR_ACCESS_DENIED;
    if (GetLastError() != ERROR_PIPE_BUSY || !WaitNamedPipeA(pipe, START_SECONDS * 1000)) return false;
  }
  if (app_knows_key(pipe, demo ? demo_folder : profile->folder)) return true;
  fail("Another program holds the app's pipe, so nothing was sent.",
       "Restart the app. If this goes on, another user of this computer may have taken the pipe's name.");
}

void own_folder(char *folder) {
  wchar_t own[PATH_BYTES];
  GetModuleFileNameW(NULL, own, PATH_BYTES);
  *wcsrchr(own, '\\') = 0;
  snprintf(folder, PATH_BYTES, "%s", narrow(own));
}

/* The app inherits our rights, and an administrator's pipe is closed to the same user's other programs. */
static void warn_if_administrator(void) {
  const char *warning = "The app is starting as administrator, so ztm may not reach it from an ordinary terminal. "
                        "To change that, quit the app and open it as yourself.\n";
  HANDLE token;
  TOKEN_ELEVATION elevation;
  DWORD size;
  if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token)) return;
  BOOL known = GetTokenInformation(token, TokenElevation, &elevation, sizeof elevation, &size);
  CloseHandle(token);
  if (known && elevation.TokenIsElevated) print(2, warning, strlen(warning));
}

/* The relay is resources\bin\ztm.exe in the app's folder. */
static HANDLE run_app(const struct profile *profile) {
  wchar_t folder[PATH_BYTES];
  char program[PATH_BYTES], line[PATH_BYTES];
  GetModuleFileNameW(NULL, folder, PATH_BYTES);
  for (int up = 0; up < 3 && wcsrchr(folder, '\\'); up++) *wcsrchr(folder, '\\') = 0;
  FORMAT(program, "%s\\Token Manager for Zoho.exe", narrow(folder));
  FORMAT(line, "\"%s\" --background", program);
  if (setting("ZTM_HOME", NULL)) SetEnvironmentVariableW(L"ZTM_HOME", wide(profile->home));
  STARTUPINFOW startup = {.cb = sizeof startup};
  PROCESS_INFORMATION started;
  DWORD flags = DETACHED_PROCESS | CREATE_NEW_PROCESS_GROUP;
  /* Free of the caller's job where that is allowed, or closing a terminal would end the app. */
  for (int tries = 0; tries < 2; tries++)
    if (CreateProcessW(wide(program), wide(line), NULL, NULL, FALSE, flags | (tries ? 0 : CREATE_BREAKAWAY_FROM_JOB),
                       NULL, folder, &startup, &started))
      return started.hProcess;
  fail("The app could not be started.", "Install it again.");
}

void start_app(const struct profile *profile) {
  char name[40];
  FORMAT(name, "ztm-%016llx-starting", short_hash(profile->folder));
  /* Else Electron joins this console, writes its log there, and ends when the terminal is closed. */
  SetEnvironmentVariableW(NO_CONSOLE, L"1");
  /* The lock spares the machine twenty Electrons at once. */
  HANDLE turn = CreateMutexA(NULL, FALSE, name), started = NULL;
  for (int waited = 0; !connect_app(profile, false); waited += POLL_MS) {
    DWORD code = STILL_ACTIVE;
    if (access_denied)
      fail("Windows denied access to the app, which probably runs as administrator.",
           "Quit the app, and open it again as yourself.");
    if (waited > START_SECONDS * 1000) fail("The app did not answer within 45 seconds.", NOT_STARTED);
    if (started) GetExitCodeProcess(started, &code);
    /* Exit code 0 means that another instance held the profile; it may have been on its way out. */
    if (code != STILL_ACTIVE && code != 0) fail("The app was started, but ended at once.", NOT_STARTED);
    bool is_first = !started && WaitForSingleObject(turn, 0) != WAIT_TIMEOUT;
    if (is_first) warn_if_administrator();
    if (is_first || code == 0) started = run_app(profile);
    Sleep(POLL_MS);
  }
  ReleaseMutex(turn);
  /* A program that we run gets the caller's own value, or none. The C library's copy still has it. */
  SetEnvironmentVariableW(NO_CONSOLE, _wgetenv(NO_CONSOLE));
}

int list_folder(const char *path) {
  char pattern[PATH_BYTES];
  WIN32_FIND_DATAW entry;
  DWORD about = GetFileAttributesW(wide(path));
  if (about == INVALID_FILE_ATTRIBUTES) return last_errno();
  if (!(about & FILE_ATTRIBUTE_DIRECTORY)) return ENOTDIR;
  FORMAT(pattern, "%s\\*", path);
  HANDLE folder = FindFirstFileW(wide(pattern), &entry);
  if (folder == INVALID_HANDLE_VALUE) return last_errno();
  do {
    /* Files that OneDrive keeps are reparse points too, but no links. */
    bool link = entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT && IsReparseTagNameSurrogate(entry.dwReserved0);
    if (wcscmp(entry.cFileName, L".") != 0 && wcscmp(entry.cFileName, L"..") != 0)
      send_entry(link ? 'o' : entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? 'd' : 'f', narrow(entry.cFileName));
  } while (FindNextFileW(folder, &entry));
  FindClose(folder);
  return 0;
}

/* The console sends Ctrl+C to the program too, and the relay must outlast it to give its exit code. */
static BOOL WINAPI outlast(DWORD event) { return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT; }

/* The words are the program's path and its whole command line. */
int start_program(char **variables, size_t count, char **words) {
  STARTUPINFOW startup = {.cb = sizeof startup,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION started;
  if (!words[1]) return EINVAL;
  for (size_t i = 0; i < count; i += 2) SetEnvironmentVariableW(wide(variables[i]), wide(variables[i + 1]));
  SetConsoleCtrlHandler(outlast, TRUE);
  if (!CreateProcessW(wide(words[0]), wide(words[1]), NULL, NULL, TRUE, 0, NULL, NULL, &startup, &started))
    return last_errno();
  child = started.hProcess;
  return 0;
}

bool app_spoke_before_program_ended(void) {
  DWORD waiting = 0;
  do {
    if (!PeekNamedPipe(app, NULL, 0, NULL, &waiting, NULL) || waiting > 0) return true;
  } while (WaitForSingleObject(child, WATCH_MS) == WAIT_TIMEOUT);
  return false;
}

_Noreturn void end_with_program(void) {
  DWORD code = 1;
  WaitForSingleObject(child, INFINITE);
  GetExitCodeProcess(child, &code);
  ExitProcess(code);
}
