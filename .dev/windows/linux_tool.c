/* Under Wine, NAME.exe made of this file runs Linux's NAME, so that the tests can have other programs read our
   files back. Wine starts a Linux program by itself, but then gives neither its output nor its status. */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

static char* forLinux(const wchar_t* argument) {
    char* (*pathOf)(const wchar_t*) = (void*)GetProcAddress(GetModuleHandleA("kernel32"), "wine_get_unix_file_name");
    if (argument[0] && argument[1] == ':')
        return pathOf(argument);
    const int size = WideCharToMultiByte(CP_UTF8, 0, argument, -1, NULL, 0, NULL, NULL);
    char* text = malloc(size);
    WideCharToMultiByte(CP_UTF8, 0, argument, -1, text, size, NULL, NULL);
    return text;
}

int wmain(int argc, wchar_t** argv) {
    int (*spawn)(char**, int) = (void*)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
    wchar_t self[MAX_PATH], folder[MAX_PATH], output[MAX_PATH];
    GetModuleFileNameW(NULL, self, MAX_PATH);
    GetTempPathW(MAX_PATH, folder);
    GetTempFileNameW(folder, L"out", 0, output);
    GetCurrentDirectoryW(MAX_PATH, folder);

    char* script = "cd \"$1\" && exec >\"$2\" && shift 2 && exec \"$(basename \"$0\" .exe)\" \"$@\"";
    char* command[64] = {"/bin/sh", "-c", script, forLinux(self), forLinux(folder), forLinux(output)};
    if (argc > 58)
        return 127;
    for (int i = 1; i < argc; ++i)
        command[5 + i] = forLinux(argv[i]);
    const int status = spawn(command, TRUE);

    FILE* printed = _wfopen(output, L"rbD");
    _setmode(_fileno(stdout), _O_BINARY);
    for (int byte; (byte = getc(printed)) != EOF;)
        putchar(byte);
    return status;
}
