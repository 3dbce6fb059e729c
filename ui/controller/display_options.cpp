#include "ui/controller/display_options.h"

namespace backjump::ui {

void DisplayOptions::setRadix(Radix radix) {
    chosenRadix_ = radix;
    set(bases_, {radix, bases_.own});
}

void DisplayOptions::setBaseOf(const std::string& word, std::optional<Radix> radix) {
    Bases bases = bases_;
    if (radix)
        bases.own[word] = *radix;
    else
        bases.own.erase(word);
    set(bases_, bases);
}

void DisplayOptions::restore(const Workspace& workspace) {
    set(bases_, {workspace.base.value_or(chosenRadix_), workspace.wordBases});
    setWatches(workspace.watches);
}

void DisplayOptions::saveTo(Workspace& workspace) const {
    workspace.wordBases = bases_.own;
    workspace.watches = watches_;
    // With nothing chosen, the file stays one that earlier releases can open.
    if (bases_.usual != Radix::Decimal || needsSecondVersion(workspace))
        workspace.base = bases_.usual;
}

} // namespace backjump::ui
