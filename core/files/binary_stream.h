#pragma once

#include <cstdio>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace backjump {

/// Puts a standard stream in binary mode. Windows opens them in text mode, which ends the input at a byte
/// 0x1A, damages UTF-16, and writes CSV's `\r\n` as `\r\r\n`. On other systems this does nothing.
inline void makeBinary([[maybe_unused]] std::FILE* stream) {
#ifdef _WIN32
    _setmode(_fileno(stream), _O_BINARY);
#endif
}

} // namespace backjump
