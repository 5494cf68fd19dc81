/* The conversation with the app, which is the same on every system. */
#include "relay.h"
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HEAD_BYTES 5

static unsigned char outgoing[HEAD_BYTES + FRAME_BYTES];
static char incoming[FRAME_BYTES + 1];
static char advice_if_lost[256] = "Try again. If it goes on, quit the app and open it again.";
static enum { NO_PROGRAM, PROGRAM_RUNS, PROGRAM_ENDED } program;

static _Noreturn void end(int code) {
  if (program != NO_PROGRAM) end_with_program();
  exit(code);
}

static _Noreturn void fail_with(const char *code, const char *message, const char *next) {
  const char *parts[] = {"ztm: ", message, " [", code, "]\n", next, "\n"};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) print(2, parts[i], strlen(parts[i]));
  end(1);
}

_Noreturn void fail(const char *message, const char *next) { fail_with("app_unreachable", message, next); }

/* A reader that has gone, as with `| head`, is no failure. */
static void print_output(const char *text, size_t length) {
  int error = print(1, text, length);
  if (error != 0 && error != EPIPE)
    fail_with("disk", "The output could not be written.", "Check the disk, and where the output is sent.");
}

static _Noreturn void lost(void) {
  if (program == PROGRAM_ENDED) end_with_program();
  fail("The app stopped answering.", advice_if_lost);
}

static _Noreturn void garbled(void) {
  fail("The app's answer could not be read.", "Restart the app, so that it is of the same version as ztm.");
}

_Noreturn void too_long(void) { fail("A path or the command line is too long.", "Use a shorter one."); }

/* FNV-1a over UTF-16 code units, as JavaScript counts them. */
unsigned long long short_hash(const char *text) {
  const unsigned long long prime = 0x100000001b3;
  unsigned long long hash = 0xcbf29ce484222325;
  for (const unsigned char *at = (const unsigned char *)text; *at;) {
    unsigned point = *at++;
    if (point >= 0xc0) point &= point >= 0xf0 ? 0x07 : point >= 0xe0 ? 0x0f : 0x1f;
    while ((*at & 0xc0) == 0x80) point = point << 6 | (*at++ & 0x3f);
    if (point > 0xffff) {
      hash = (hash ^ (0xd7c0 + (point >> 10))) * prime;
      point = 0xdc00 + (point & 0x3ff);
    }
    hash = (hash ^ point) * prime;
  }
  return hash;
}

void send_frame(char type, const void *bytes, size_t length) {
  if (length > FRAME_BYTES) too_long();
  memmove(outgoing + HEAD_BYTES, bytes, length);
  outgoing[0] = (unsigned char)type;
  for (int i = 1; i < HEAD_BYTES; i++) outgoing[i] = (unsigned char)(length >> 8 * (4 - i));
  for (size_t sent = 0; sent < HEAD_BYTES + length;) {
    long count = write_app(outgoing + sent, HEAD_BYTES + length - sent);
    if (count <= 0) lost();
    sent += (size_t)count;
  }
}

static void receive(void *bytes, size_t length) {
  int seconds = program == PROGRAM_ENDED ? SECONDS_AFTER_PROGRAM : SILENCE_SECONDS;
  for (size_t got = 0; got < length;) {
    long count = read_app((char *)bytes + got, length - got, seconds);
    if (count <= 0) lost();
    got += (size_t)count;
  }
}

char *receive_frame(char *type, size_t *length) {
  unsigned char head[HEAD_BYTES];
  receive(head, HEAD_BYTES);
  *type = (char)head[0];
  *length = (size_t)head[1] << 24 | (size_t)head[2] << 16 | (size_t)head[3] << 8 | head[4];
  if (*length > FRAME_BYTES) garbled();
  receive(incoming, *length);
  incoming[*length] = 0;
  return incoming;
}

void send_entry(char kind, const char *name) {
  char entry[PATH_BYTES];
  FORMAT(entry, "%c%s", kind, name);
  send_frame('D', entry, strlen(entry));
}

static int reading;

static int send_more(unsigned long long limit) {
  static char chunk[64 * 1024];
  long count = 0;
  for (unsigned long long sent = 0; sent <= limit && (count = read(reading, chunk, sizeof chunk)) > 0; sent += count)
    send_frame('D', chunk, (size_t)count);
  return count < 0 ? errno : 0;
}

static int send_file(const char *path, unsigned long long limit) {
  if (reading > 0) close(reading);
  reading = path ? open_file(path) : 0;
  return reading < 0 ? errno : send_more(limit);
}

static int send_variable(const char *name) {
  const char *value = variable(name);
  if (value) send_frame('D', value, strlen(value));
  return 0;
}

static void serve_frame(void);

static int run_program(bool keeps_printing, char **variables, size_t count) {
  int error = start_program(variables, count, variables + count);
  if (error != 0) return error;
  if (!keeps_printing) end_with_program();
  program = PROGRAM_RUNS;
  while (app_spoke_before_program_ended()) serve_frame();
  program = PROGRAM_ENDED;
  return 0;
}

static int serve(char type, char **words, size_t count) {
  unsigned long long number = strtoull(words[0], NULL, 10);
  if (type == 'Q') end((int)(number & 0xff));
  if (type == 'R') return send_file(words[1], number);
  if (type == 'M') return send_more(number);
  if (type == 'L') return list_folder(words[0]);
  if (type == 'V') return send_variable(words[0]);
  if ((type == 'X' || type == 'S') && number % 2 == 0 && number < count - 1)
    return run_program(type == 'S', words + 1, (size_t)number);
  garbled();
}

static void send_result(int error) {
  char result[16];
  FORMAT(result, "%d", error);
  send_frame('K', result, strlen(result));
}

static void serve_request(char type, char *bytes, size_t length) {
  static char *words[FRAME_BYTES + 1];
  if (length == 0 || bytes[length - 1] != 0) garbled();
  size_t count = 0;
  for (char *word = bytes; word < bytes + length; word += strlen(word) + 1) words[count++] = word;
  words[count] = NULL;
  send_result(serve(type, words, count));
}

static void serve_frame(void) {
  char type;
  size_t length;
  char *bytes = receive_frame(&type, &length);
  if (type == 'O') print_output(bytes, length);
  else if (type == 'E') print(2, bytes, length);
  else if (type == 'W') send_result(print(1, bytes, length));
  else if (type == 'A') FORMAT(advice_if_lost, "%.255s", bytes);
  else serve_request(type, bytes, length);
}

static void send_arguments(int count, char **args) {
  char *hello = (char *)outgoing + HEAD_BYTES, greeting[128];
  FORMAT(greeting, PROTOCOL " %lu " FEATURES "%s", parent_process(), output_is_terminal() ? " terminal" : "");
  size_t length = 0;
  for (int i = 0; i < count; i++) {
    const char *word = i == 0 ? greeting : args[i];
    size_t size = strlen(word) + 1;
    if (size > FRAME_BYTES - length) too_long();
    memcpy(hello + length, word, size);
    length += size;
  }
  send_frame('H', hello, length);
}

/* The installer may have left the answer to two plain words beside us, so that no app need start for it. */
static void print_prepared_answer(int count, char **args) {
  char folder[PATH_BYTES], path[PATH_BYTES];
  if (count != 3) return;
  for (int i = 1; i < count; i++)
    if (strlen(args[i]) > 20 || args[i][strspn(args[i], "abcdefghijklmnopqrstuvwxyz")]) return;
  own_folder(folder);
  FORMAT(path, "%s/answers/%s-%s", folder, args[1], args[2]);
  int file = open_file(path);
  if (file < 0) return;
  for (long length; (length = read(file, incoming, FRAME_BYTES)) > 0;) {
    incoming[length] = 0;
    print_output(incoming, (size_t)length);
  }
  exit(0);
}

int relay(int count, char **args) {
  static struct profile profile;
  const char *simulator = variable("ZTM_SIMULATOR");
  find_profile(&profile, simulator && *simulator);
  if (!connect_app(&profile, false) && !connect_app(&profile, true)) {
    print_prepared_answer(count, args);
    start_app(&profile);
  }
  send_arguments(count, args);
  for (;;) serve_frame();
}
