/* Linux and macOS. */
#define _GNU_SOURCE
#include "relay.h"
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pwd.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#define LONGEST_SOCKET_PATH 100

extern char **environ;
static int app = -1;
/* `child` is 0 once the program has ended, and `child_status` then says how. */
static volatile sig_atomic_t child, was_interrupted;
static int child_status;

int main(int count, char **args) {
  signal(SIGPIPE, SIG_IGN);
  return relay(count, args);
}

const char *variable(const char *name) { return getenv(name); }
unsigned long parent_process(void) { return (unsigned long)getppid(); }
int open_file(const char *path) { return open(path, O_RDONLY | O_CLOEXEC); }
long write_app(const void *bytes, size_t length) { return write(app, bytes, length); }

long read_app(void *bytes, size_t length, int seconds) {
  struct pollfd readable = {app, POLLIN, 0};
  int ready;
  do ready = poll(&readable, 1, seconds * 1000);
  while (ready < 0 && errno == EINTR);
  return ready == 1 ? read(app, bytes, length) : -1;
}

bool output_is_terminal(void) { return isatty(1); }

int print(int descriptor, const char *text, size_t length) {
  while (length > 0) {
    long count = write(descriptor, text, length);
    if (count >= 0) text += count, length -= (size_t)count;
    else if (errno == EAGAIN) poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
    else return errno == ECONNRESET ? EPIPE : errno;
  }
  return 0;
}

/* Like Node's path.resolve, it goes by the text and follows no link. */
static void resolve(char *resolved, const char *path) {
  char here[PATH_BYTES] = "", whole[PATH_BYTES], *end = resolved;
  if (*path != '/' && !getcwd(here, sizeof here)) fail("The working folder is gone.", "Change to another one.");
  FORMAT(whole, "%s/%s", here, path);
  for (char *part = strtok(whole, "/"); part; part = strtok(NULL, "/")) {
    if (strcmp(part, "..") == 0) while (end > resolved && *--end != '/') continue;
    else if (strcmp(part, ".") != 0) *end++ = '/', end = stpcpy(end, part);
  }
  *end = 0;
}

void find_profile(struct profile *profile, bool simulator) {
  char standard[PATH_BYTES];
  const char *chosen = getenv("ZTM_HOME"), *home = getenv("HOME");
  struct passwd *user = home ? NULL : getpwuid(getuid());
  if (!home) home = user ? user->pw_dir : "/";
#ifdef __APPLE__
  FORMAT(standard, "%s/Library/Application Support/zoho-token-manager", home);
#else
  const char *config = getenv("XDG_CONFIG_HOME");
  if (config && *config) FORMAT(standard, "%s/zoho-token-manager", config);
  else FORMAT(standard, "%s/.config/zoho-token-manager", home);
#endif
  resolve(profile->home, chosen && *chosen ? chosen : standard);
  FORMAT(profile->folder, "%s%s", profile->home, simulator ? "/simulator" : "");
}

static bool app_is_ours(void) {
#ifdef __APPLE__
  uid_t user;
  gid_t group;
  return getpeereid(app, &user, &group) == 0 && user == geteuid();
#else
  struct ucred peer;
  return getsockopt(app, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) == 0 && peer.uid == geteuid();
#endif
}

bool connect_app(const struct profile *profile, bool demo) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  if (!demo && strlen(profile->folder) + strlen("/cmd.sock") <= LONGEST_SOCKET_PATH)
    FORMAT(address.sun_path, "%s/cmd.sock", profile->folder);
  else
    FORMAT(address.sun_path, "/tmp/ztm-%u/%s%016llx-cmd.sock", getuid(), demo ? "demo-" : "",
           short_hash(demo ? profile->home : profile->folder));
  /* Above the standard three, in case the caller has closed one of those. */
  int opened = socket(AF_UNIX, SOCK_STREAM, 0);
  app = fcntl(opened, F_DUPFD_CLOEXEC, 3);
  close(opened);
  if (connect(app, (struct sockaddr *)&address, sizeof address) == 0 && app_is_ours()) return true;
  close(app);
  return false;
}

void own_folder(char *folder) {
  char own[PATH_BYTES] = "/proc/self/exe";
#ifdef __APPLE__
  _NSGetExecutablePath(own, &(uint32_t){sizeof own});
#endif
  if (!realpath(own, folder)) fail("The app could not be found.", "Install it again.");
  *strrchr(folder, '/') = 0;
}

/* The start-app script beside the relay knows where the app is, and what this machine needs to run it. */
static pid_t run_starter(const struct profile *profile, const char *log) {
  char folder[PATH_BYTES], starter[PATH_BYTES];
  own_folder(folder);
  FORMAT(starter, "%s/start-app", folder);
  pid_t started = fork();
  if (started != 0) return started;
  const char *chosen = getenv("ZTM_HOME");
  if (chosen && *chosen) setenv("ZTM_HOME", profile->home, 1);
  signal(SIGPIPE, SIG_DFL);
  setsid();
  dup2(2, 3);
  dup2(open("/dev/null", O_RDONLY), 0);
  dup2(open(log, O_WRONLY | O_TRUNC), 1);
  dup2(1, 2);
  /* The app outlives us, and must not hold the caller's pipes or folder. */
  for (int descriptor = 4; descriptor < 1024; descriptor++) close(descriptor);
  if (chdir("/") == 0) execl(starter, starter, (char *)NULL);
  perror(starter);
  _exit(127);
}

void start_app(const struct profile *profile) {
  char scratch[32], log[80], said[2000];
  struct stat folder;
  FORMAT(scratch, "/tmp/ztm-%u", getuid());
  FORMAT(log, "%s/%016llx.start.log", scratch, short_hash(profile->folder));
  mkdir(scratch, 0700);
  if (lstat(scratch, &folder) != 0 || !S_ISDIR(folder.st_mode) || folder.st_uid != getuid() || folder.st_mode & 077)
    fail("The folder /tmp/ztm-UID is not private to you.", "Delete it and try again.");
  /* The lock spares the machine twenty Electrons at once. */
  int turn = open(log, O_RDONLY | O_CREAT | O_CLOEXEC, 0600), status = 0;
  pid_t started = 0;
  for (int waited = 0; !connect_app(profile, false); waited += POLL_MS) {
    if (waited > START_SECONDS * 1000) fail("The app did not answer within 45 seconds.", NOT_STARTED);
    /* Exit code 0 means that another instance held the profile; it may have been on its way out. */
    if (started > 0 && waitpid(started, &status, WNOHANG) == started) started = 0;
    if (status != 0) {
      long length = read(turn, said, sizeof said);
      print(2, said, length > 0 ? (size_t)length : 0);
      fail("The app was started, but ended at once.", NOT_STARTED);
    }
    if (started <= 0 && flock(turn, LOCK_EX | LOCK_NB) == 0) started = run_starter(profile, log);
    poll(NULL, 0, POLL_MS);
  }
  close(turn);
}

int list_folder(const char *path) {
  DIR *folder = opendir(path);
  if (!folder) return errno;
  for (struct dirent *entry; (entry = readdir(folder));) {
    struct stat about;
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
    if (fstatat(dirfd(folder), entry->d_name, &about, AT_SYMLINK_NOFOLLOW) != 0) about.st_mode = 0;
    send_entry(S_ISREG(about.st_mode) ? 'f' : S_ISDIR(about.st_mode) ? 'd' : 'o', entry->d_name);
  }
  closedir(folder);
  return 0;
}

static bool is_from_keyboard(const siginfo_t *about) {
  if (about->si_signo != SIGINT && about->si_signo != SIGQUIT) return false;
#ifdef SI_KERNEL
  return about->si_code == SI_KERNEL;
#else
  /* macOS does not mark a terminal's signals, so any that reaches the foreground job is taken for one. */
  int terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (terminal < 0) return false;
  bool is_foreground = tcgetpgrp(terminal) == getpgrp();
  close(terminal);
  return is_foreground;
#endif
}

static void pass_on(int number, siginfo_t *about, void *context) {
  (void)context;
  int error = errno;
  if (number == SIGINT) was_interrupted = true;
  /* A terminal signals our whole group, and a second Ctrl+C makes many programs skip their cleanup. */
  bool has_it_already = is_from_keyboard(about) && getpgid(child) == getpgrp();
  if (child && !has_it_already) kill(child, number);
  errno = error;
}

static bool program_has_ended(int wait_options) {
  if (child && waitpid(child, &child_status, wait_options) == child) child = 0;
  return child == 0;
}

bool app_spoke_before_program_ended(void) {
  /* SIGCHLD interrupts the wait. The time limit is for one that comes just before it. */
  while (!program_has_ended(WNOHANG))
    if (poll(&(struct pollfd){app, POLLIN, 0}, 1, WATCH_MS) == 1) return true;
  return false;
}

_Noreturn void end_with_program(void) {
  while (!program_has_ended(0) && errno == EINTR) continue;
  if (!WIFSIGNALED(child_status)) exit(WEXITSTATUS(child_status));
  /* A shell stops its script only if the command itself died of SIGINT. Exit code 130 is not enough. */
  if (WTERMSIG(child_status) == SIGINT && was_interrupted) {
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
  }
  exit(128 + WTERMSIG(child_status));
}

static void do_nothing(int number) { (void)number; }

int start_program(char **variables, size_t count, char **words) {
  const int passed[] = {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2};
  sigset_t held, before, restored;
  sigemptyset(&held);
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  for (size_t i = 0; i < sizeof passed / sizeof *passed; i++) sigaddset(&held, passed[i]);
  /* Held until the program's id is known, so that none is lost. */
  sigprocmask(SIG_BLOCK, &held, &before);
  sigaction(SIGCHLD, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART}, NULL);
  for (size_t i = 0; i < count; i += 2) setenv(variables[i], variables[i + 1], 1);

  posix_spawnattr_t settings;
  posix_spawnattr_init(&settings);
  posix_spawnattr_setsigmask(&settings, &before);
  posix_spawnattr_setsigdefault(&settings, &restored);
  posix_spawnattr_setflags(&settings, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  pid_t started = 0;
  int status = posix_spawnp(&started, words[0], NULL, &settings, words, environ);
  if (status == ENOEXEC && count >= 2) {
    /* A script with no #! line is the shell's to run. The words before the program are spent by now. */
    char **shell = words - 3;
    shell[0] = "sh", shell[1] = "-c", shell[2] = "exec \"$0\" \"$@\"";
    status = posix_spawnp(&started, "sh", NULL, &settings, shell, environ);
  }
  posix_spawnattr_destroy(&settings);
  child = status == 0 ? started : 0;
  struct sigaction passing = {.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO | SA_RESTART};
  for (size_t i = 0; child && i < sizeof passed / sizeof *passed; i++) sigaction(passed[i], &passing, NULL);
  sigprocmask(SIG_SETMASK, &before, NULL);
  return status;
}
