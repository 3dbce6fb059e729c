#pragma once

#include <QString>

namespace backjump::ui {

/// A painted view with a selection, which is what Copy takes. From any other it takes all that is shown.
class Copyable {
public:
    virtual ~Copyable() = default;
    /// Empty if nothing is selected.
    virtual QString selectedText() const = 0;
};

} // namespace backjump::ui
