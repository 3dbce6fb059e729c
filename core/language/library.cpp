#include "core/language/library.h"

namespace backjump {

std::vector<SourceFile> libraryFiles(Edition edition) {
    std::vector<SourceFile> files{
#include "library_files.inc"
    };
    const auto overrides = std::stable_partition(files.begin(), files.end(), [](const SourceFile& file) {
        return !file.name.ends_with("/printed.pga");
    });
    if (edition != Edition::Printed)
        files.erase(overrides, files.end());
    return files;
}

} // namespace backjump
