#pragma once

#include "core/language/environment.h"
#include "core/language/library.h"

#include <functional>
#include <span>

namespace backjump {

/// One use of a block of statements, just as its last instruction has been built.
struct EmittedBlock {
    const syntax::Block& statements;
    /// Where the instructions of each statement begin, and then the position after them all.
    std::span<const Position> starts;
    const Environment& environment;
    const syntax::Block& outermost;
};

using BlockWatcher = std::function<void(const EmittedBlock&)>;

/// Expands a text and shows each block to the watcher, inner ones first. A block is valid only during that
/// call. Throws Cancelled. The text must have no error, or else it may throw SourceError too.
void watchExpansion(const SourceFile& source, Edition edition, Progress& progress,
                    const BlockWatcher& watcher);

} // namespace backjump
