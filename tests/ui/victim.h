#pragma once

#include <QProcess>

namespace backjump::test {

/// Another process with unsaved work in its window, and with this one's data folder.
class Victim {
public:
    enum class Work : std::uint8_t { Program, Lesson };

    static constexpr char flag[] = "--edit-until-killed";

    /// Returns once the work has its recovery copy.
    explicit Victim(Work work);
    /// No destructor of that process runs.
    void kill();

    /// What that process does.
    static int editUntilKilled(Work work);

private:
    QProcess process_;
};

} // namespace backjump::test
