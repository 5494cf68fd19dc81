/*
 * The installers' ztm. It knows no command: it sends its arguments to the app, and does what the command there needs
 * done with the caller's own rights and folder. All text is UTF-8.
 *
 * A frame is a type letter, a length of four bytes, high byte first, and that many bytes. Words end in a zero byte.
 *
 *   To the app    H  a word of PROTOCOL, the parent's process ID and FEATURES, with spaces, and then the arguments
 *                 P  a challenge (Windows)
 *                 D  part of an answer               K  the end of an answer: 0, or an errno
 *   From the app  O  output       E  errors          P  the proof (Windows)
 *                 R  a limit, and a file to read, or none for standard input
 *                 M  a limit on more of the same
 *                 L  a folder to list                V  a variable to look up
 *                 X  a count, that many names and values, and a program to run and end with
 *                 S  as X, but the relay goes on printing. It answers when the program has ended, and then waits
 *                    briefly for Q. It ends as the program did, even if the app goes away (feature "watch")
 *                 A  what to advise if the app goes away (feature "advice")
 *                 W  output whose result is answered, so that a closed pipe can end a download (feature "write")
 *                 Q  the exit code
 *
 * The protocol grows by features. An older app ignores their names, and a newer one uses only those that are named.
 * The feature "terminal" is named only when standard output is one. Each frame of output is then whole UTF-8.
 */
#include <stdbool.h>
#include <stddef.h>

#define PROTOCOL "1"
#define FEATURES "advice write watch"
#define FRAME_BYTES (2 * 1024 * 1024)
#define PATH_BYTES 4096
#define START_SECONDS 45
#define SILENCE_SECONDS 120
#define SECONDS_AFTER_PROGRAM 2
#define POLL_MS 20
#define WATCH_MS 200

#define FORMAT(buffer, ...) ((size_t)snprintf(buffer, sizeof buffer, __VA_ARGS__) < sizeof buffer ? (void)0 : too_long())

/* As core/contracts/profile.ts works them out. */
struct profile {
  char home[PATH_BYTES], folder[PATH_BYTES];
};

/* relay.c */
int relay(int count, char **args);
_Noreturn void fail(const char *message, const char *next);
_Noreturn void too_long(void);
void send_frame(char type, const void *bytes, size_t length);
char *receive_frame(char *type, size_t *length);
void send_entry(char kind, const char *name);
unsigned long long short_hash(const char *text);

/* posix.c or windows.c. A function that returns an int gives 0, or an errno. */
void find_profile(struct profile *profile, bool simulator);
void own_folder(char *folder);
bool connect_app(const struct profile *profile, bool demo);
void start_app(const struct profile *profile);
long read_app(void *bytes, size_t length, int seconds);
long write_app(const void *bytes, size_t length);
int print(int descriptor, const char *text, size_t length);
bool output_is_terminal(void);
const char *variable(const char *name);
unsigned long parent_process(void);
int open_file(const char *path);
int list_folder(const char *path);
int start_program(char **variables, size_t count, char **words);
/* Waits. True when the app has sent something or hung up, and false when the program has ended. */
bool app_spoke_before_program_ended(void);
/* Waits for the program, and ends as it did. */
_Noreturn void end_with_program(void);

#define NOT_STARTED "Open Token Manager for Zoho to see why."
