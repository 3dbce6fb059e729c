#pragma once

#include "ui/controller/document.h"

#include <QComboBox>

namespace backjump::ui {

/// The choice of edition. It hides itself while both give the text the same instructions.
class EditionBox : public QComboBox {
public:
    explicit EditionBox(const Document& document);

private:
    Job comparing_{this};
};

} // namespace backjump::ui
