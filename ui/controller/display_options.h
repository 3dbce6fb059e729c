#pragma once

#include "core/language/numerals.h"

#include <QObject>

namespace backjump::ui {

class DisplayOptions : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// While a lesson waits for a prediction, panels keep what is yet to happen to themselves.
    bool hidesFuture() const { return hidesFuture_; }
    void setHidesFuture(bool hides) { set(hidesFuture_, hides); }
    Radix radix() const { return radix_; }
    void setRadix(Radix radix) { set(radix_, radix); }

signals:
    void changed();

private:
    template <class Value>
    void set(Value& option, Value value) {
        if (std::exchange(option, value) != value)
            emit changed();
    }

    bool hidesFuture_ = false;
    Radix radix_ = Radix::Decimal;
};

} // namespace backjump::ui
