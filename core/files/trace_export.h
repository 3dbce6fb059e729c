#pragma once

#include "core/debug/history.h"

class QIODevice;

/// A run, step by step, written as it goes so that its length costs no memory. docs/files.md has the formats.
namespace backjump {

enum class TraceFormat : std::uint8_t { Csv, Vcd };

/// Writes the steps up to `lastStep`, which must be known to the history. Throws Cancelled or FileError.
void exportTrace(const History& history, std::uint64_t lastStep, TraceFormat format, QIODevice& device,
                 Progress& progress);

/// Writes the sequence as a LaTeX document with one long table. Throws Cancelled or FileError.
void exportListing(const Program& program, QIODevice& device, Progress& progress);

} // namespace backjump
