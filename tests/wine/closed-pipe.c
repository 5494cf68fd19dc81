/* Holds a pipe to which access is denied, as an administrator's app does. Wine ignores a pipe's access list, but it
   denies a caller that wants to write to a one-way pipe. */
#include <stdio.h>
#include <windows.h>

int main(int count, char **args) {
  if (count != 2) return 2;
  if (CreateNamedPipeA(args[1], PIPE_ACCESS_OUTBOUND, 0, 1, 0, 0, 0, NULL) == INVALID_HANDLE_VALUE) return 1;
  fclose(fopen("ready", "w"));
  Sleep(INFINITE);
}
