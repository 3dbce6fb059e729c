#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/widgets.h"

#include <QTimer>

namespace backjump::ui {

/// A field for each input word, with a message at the field when its text is no number or does not fit.
class OperandFields : public QWidget {
    Q_OBJECT

public:
    OperandFields(Controller& controller, const Theme& theme);
    void randomise();

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void showInputs();
    void rebuild();
    void commit();
    void showProblem();
    /// Says whether there were any. They are no fault, unless the value is too wide as well.
    bool remarkOnLeadingZeros(bool tooWide);
    void callOut(QLineEdit* at, const QString& message,
                 const std::vector<std::pair<QString, std::function<void()>>>& offers, bool fault = true);
    std::vector<const Word*> words() const;
    /// The values that the fields hold. Throws NumeralError, with `faulty_` set.
    std::vector<BigInt> typedValues();

    Controller& controller_;
    const Theme& theme_;
    ProgramPtr program_; ///< That the fields are for. They stay while the text has errors.
    QStringList names_;
    std::vector<std::uint32_t> widths_;
    std::vector<QLineEdit*> fields_;
    QLineEdit* faulty_ = nullptr;
    QString fault_;
    QWidget* callout_ = nullptr;
    QTimer typingPause_;
};

} // namespace backjump::ui
