#pragma once

#include "core/language/numerals.h"
#include "core/sequence/sites.h"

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
    /// Lines, while the user's own text is on show.
    Places places() const { return places_; }
    void setPlaces(Places places) { set(places_, places); }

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
    Places places_ = Places::Positions;
};

} // namespace backjump::ui
