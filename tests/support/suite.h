#pragma once

#include <QTest>

#include <functional>
#include <memory>

namespace backjump::test {

bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> make);

/// Lets one test program hold many Qt Test classes. The name is the file's, less `_test.cpp`.
template <class Tests>
bool suite(const char* name) {
    return registerSuite(name, [] { return std::make_unique<Tests>(); });
}

/// Runs the suite that the first argument names, with Qt Test's own arguments after it, or else all.
int runSuites(QStringList arguments);

} // namespace backjump::test
