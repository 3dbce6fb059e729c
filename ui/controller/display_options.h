#pragma once

#include "core/files/workspace.h"
#include "core/language/bases.h"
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
    const Bases& bases() const { return bases_; }
    /// For the words that have no base of their own. It outlasts a file that is opened in another.
    Radix radix() const { return bases_.usual; }
    void setRadix(Radix radix);
    /// With none, the word follows radix() again.
    void setBaseOf(const std::string& word, std::optional<Radix> radix);
    const std::vector<std::string>& watches() const { return watches_; }
    void setWatches(const std::vector<std::string>& watches) { set(watches_, watches); }
    /// These two take the bases and the watches from a workspace, and put them in one.
    void restore(const Workspace& workspace);
    void saveTo(Workspace& workspace) const;
    /// Whether Source shows what each line last did.
    bool showsValues() const { return showsValues_; }
    void setShowsValues(bool shows) { set(showsValues_, shows); }
    /// Lines, while the user's own text is on show.
    Places places() const { return places_; }
    void setPlaces(Places places) { set(places_, places); }

signals:
    void changed();

private:
    template <class Value>
    void set(Value& option, const Value& value) {
        if (std::exchange(option, value) != value)
            emit changed();
    }

    bool hidesFuture_ = false;
    bool showsValues_ = true;
    Bases bases_;
    Radix chosenRadix_ = Radix::Decimal;
    std::vector<std::string> watches_;
    Places places_ = Places::Positions;
};

} // namespace backjump::ui
