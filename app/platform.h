#pragma once

#include <string>
#include <vector>

/// What Windows leaves to a program, and other systems do for it. The manifest in resources/windows does the
/// rest: it makes arguments and the C library's file names UTF-8.
namespace backjump::platform {

/// Joins the console that the program was started from, if there is one, and makes it show UTF-8.
void useConsole();
/// Windows gives the prompt back as soon as a window starts, and a later Ctrl+C there must not end it.
void leaveConsole();

/// All but the program's name. On Windows, wildcards are expanded and paths get forward slashes.
std::vector<std::string> arguments(int argc, char** argv);

/// Tells why the window cannot open, even if it was started by a double click and has no standard error.
void reportFailure(const std::string& message);

} // namespace backjump::platform
