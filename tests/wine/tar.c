/* Wine has no tar.exe. Windows's is bsdtar, so this one hands its arguments to Linux's bsdtar. */
#include <windows.h>

typedef LONG(WINAPI *Spawn)(char **arguments, int wait);

int main(int count, char **arguments) {
  Spawn spawn = (Spawn)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
  for (int i = 1; i < count; i++)
    for (char *letter = arguments[i]; *letter; letter++)
      if (*letter == '\\') *letter = '/';
  arguments[0] = "/usr/bin/bsdtar";
  return spawn(arguments, TRUE);
}
