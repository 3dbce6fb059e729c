#include "ui/toolbar/operand_fields.h"

#include "ui/painting/canvas.h"
#include "ui/painting/text.h"

#include <QRandomGenerator>
#include <QStyleOptionFrame>

namespace backjump::ui {
namespace {

/// With more words than this, one field takes them all, with commas between.
constexpr std::size_t mostFields = 4;

class Callout : public QWidget {
public:
    Callout(const Theme& theme, QWidget* window, bool fault) : QWidget(window), theme_(theme), fault_(fault) {
        setObjectName("Operand message");
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        Canvas canvas(painter, theme_);
        canvas.fill(rect(), fault_ ? theme_.colours().badRow : theme_.colours().card, 7);
        canvas.outline(rect(), fault_ ? theme_.colours().bad : theme_.colours().muted, 7);
    }

private:
    const Theme& theme_;
    bool fault_;
};

/// A number that is simply cut off reads as a smaller one, so out of focus it shows both its ends.
class NumberField : public QLineEdit {
protected:
    void paintEvent(QPaintEvent* event) override {
        QStyleOptionFrame frame;
        initStyleOption(&frame);
        const QRect room =
            style()->subElementRect(QStyle::SE_LineEditContents, &frame, this).adjusted(2, 0, 0, 0);
        const QString ends = text().size() > 80 ? text().left(40) + text().right(40) : text();
        if (hasFocus() || fontMetrics().horizontalAdvance(ends) <= room.width()) {
            QLineEdit::paintEvent(event);
            return;
        }
        QPainter painter(this);
        style()->drawPrimitive(QStyle::PE_PanelLineEdit, &frame, &painter, this);
        painter.drawText(room, Qt::AlignVCenter,
                         fontMetrics().elidedText(ends, Qt::ElideMiddle, room.width()));
    }
};

std::optional<BigInt> valueIn(const Word& word, const QString& text) {
    try {
        return parseValueOf(word, text.toStdString());
    } catch (const NumeralError&) {
        return std::nullopt;
    }
}

} // namespace

OperandFields::OperandFields(Controller& controller, const Theme& theme)
    : controller_(controller), theme_(theme) {
    setLayout(box(QBoxLayout::LeftToRight, theme, {}, {}));
    typingPause_.setSingleShot(true);
    typingPause_.setInterval(400);
    connect(&typingPause_, &QTimer::timeout, this, &OperandFields::commit);
    connect(&controller, &Controller::runStarted, this, &OperandFields::showInputs);
    connect(&controller.document(), &Document::wasReset, this, [this] {
        typingPause_.stop();
        widths_.clear();
        faulty_ = nullptr;
        showProblem();
    });
    connect(&controller.document(), &Document::stateChanged, this, [this] {
        if (controller_.lacksProgram())
            showInputs();
    });
    connect(&controller.session(), &Session::commandWaiting, this, [this] {
        if (typingPause_.isActive())
            commit();
    });
}

std::vector<const Word*> OperandFields::words() const {
    return program_ ? program_->wordsIn(Bank::In) : std::vector<const Word*>();
}

void OperandFields::rebuild() {
    faulty_ = nullptr;
    fields_.clear();
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    for (const QString& name : names_) {
        QLineEdit* edit = asField(new NumberField, name, "0");
        edit->setMaxLength(INT_MAX);
        onTheme(theme_, edit,
                [this, edit] { edit->setFixedWidth(theme_.px(names_.size() == 1 ? 130 : 64)); });
        connect(edit, &QLineEdit::textEdited, this, [this] {
            controller_.inputs().awaitEntry();
            typingPause_.start();
        });
        connect(edit, &QLineEdit::editingFinished, this, [this] {
            if (typingPause_.isActive())
                commit();
        });
        layout()->addWidget(mutedLabel(" " + name.left(10)));
        layout()->addWidget(edit);
        setTabOrder(fields_.empty() ? this : static_cast<QWidget*>(fields_.back()), edit);
        fields_.push_back(edit);
    }
}

void OperandFields::showInputs() {
    const BlockTablePtr& table = controller_.document().table();
    program_ = table ? table->sharedProgram() : nullptr;
    const std::vector<const Word*> all = words();
    QStringList names;
    QStringList values;
    std::vector<std::uint32_t> widths;
    for (std::size_t i = 0; i < all.size(); ++i) {
        names << qs(all[i]->name);
        const BigInt value =
            i < controller_.inputs().values().size() ? controller_.inputs().values()[i] : BigInt();
        // Any limit makes a number that is slow to write in decimal go to hex.
        values << qs(controller_.display().bases().spell(*all[i], value, INT_MAX - 1));
        widths.push_back(all[i]->registers.width);
    }
    const QString order = names.mid(0, 30).join(", ");
    if (all.size() > mostFields) {
        names = QStringList{"inputs"};
        values = QStringList{values.join(", ")};
    }
    const std::vector<std::uint32_t> before = std::exchange(widths_, widths);
    if (std::exchange(names_, names) != names) {
        rebuild();
    } else if (before.size() == widths.size() && before != widths &&
               std::ranges::any_of(fields_, [](const QLineEdit* edit) {
                   return edit->text().contains('-') || edit->text().contains("−");
               })) {
        commit(); // The bits of a negative number depend on the width.
        return;
    }
    faulty_ = nullptr;
    for (int i = 0; i < names.size(); ++i) {
        // What the user typed stays as they wrote it.
        const bool stands = all.size() > mostFields
                                ? fields_[i]->hasFocus()
                                : (fields_[i]->hasFocus() && fields_[i]->text().isEmpty() &&
                                   valueIn(*all[i], values[i]) == BigInt()) ||
                                      valueIn(*all[i], fields_[i]->text()) == valueIn(*all[i], values[i]);
        if (!stands) {
            fields_[i]->setText(values[i]);
            fields_[i]->setCursorPosition(0);
        }
        const QString what = all.size() > mostFields
                                 ? order + ", with commas between"
                                 : qs(all[i]->name + (all[i]->role.empty() ? "" : ", " + all[i]->role)) +
                                       ", " + counted(all[i]->registers.width, "bit");
        fields_[i]->setToolTip(literalTip(what + "\nWrite 13, -3, 0x0D or 0b1101"));
    }
    showProblem();
}

std::vector<BigInt> OperandFields::typedValues() {
    std::vector<BigInt> values;
    for (QLineEdit* edit : fields_) {
        faulty_ = edit;
        if (words().size() > mostFields)
            values = parseOperands(*program_, edit->text().toStdString());
        else
            values.push_back(edit->text().trimmed().isEmpty()
                                 ? BigInt()
                                 : parseValueOf(*words().at(values.size()), edit->text().toStdString()));
    }
    faulty_ = nullptr;
    return values;
}

void OperandFields::commit() {
    typingPause_.stop();
    try {
        controller_.inputs().enter(typedValues());
    } catch (const NumeralError& error) {
        fault_ = error.what();
        fault_[0] = fault_[0].toUpper();
        controller_.inputs().refuse(error.what());
    }
    showProblem();
}

void OperandFields::randomise() {
    gmp_randclass random(gmp_randinit_default);
    random.seed(QRandomGenerator::global()->generate());
    std::vector<BigInt> values;
    for (const Word* word : words())
        values.emplace_back(random.get_z_bits(word->registers.width));
    typingPause_.stop();
    controller_.inputs().enter(std::move(values));
}

void OperandFields::showProblem() {
    if (callout_) {
        callout_->hide();
        std::exchange(callout_, nullptr)->deleteLater();
    }
    for (QLineEdit* edit : fields_)
        markInvalid(edit, false);
    if (faulty_) {
        callOut(faulty_, sentence(fault_), {});
        return;
    }
    const auto index = controller_.inputs().oversized();
    if (remarkOnLeadingZeros(index.has_value()) || !index || fields_.empty())
        return;
    const Word& word = *words()[*index];
    const BigInt value = controller_.inputs().values()[*index];
    std::vector<std::pair<QString, std::function<void()>>> offers;
    if (const auto n = controller_.document().size(); n && *n > 0) {
        // The least n for all operands, taking each word to grow in proportion to n.
        std::int64_t fitting = *n;
        for (std::size_t i = 0; i < std::min(words().size(), controller_.inputs().values().size()); ++i) {
            const std::int64_t width = words()[i]->registers.width;
            fitting = std::max(
                fitting,
                (static_cast<std::int64_t>(bitLength(controller_.inputs().values()[i])) * *n + width - 1) /
                    width);
        }
        offers.emplace_back(QString("Use n = %1").arg(fitting),
                            [this, fitting] { controller_.document().setSize(fitting); });
    }
    offers.emplace_back("Keep the low bits", [this] {
        std::vector<BigInt> values = controller_.inputs().values();
        for (std::size_t i = 0; i < std::min(words().size(), values.size()); ++i)
            values[i] = lowBitsOf(values[i], words()[i]->registers.width);
        controller_.inputs().enter(std::move(values));
    });
    callOut(fields_[std::min(*index, fields_.size() - 1)], sentence(qs(*whyTooWide(word, value))), offers);
}

bool OperandFields::remarkOnLeadingZeros(bool tooWide) {
    for (QLineEdit* edit : fields_) {
        const QStringList items = edit->text().split(',');
        for (qsizetype i = 0; i < items.size(); ++i) {
            const QString digits = items[i].section('=', -1).trimmed();
            const auto warning = leadingZeroWarning(digits.toStdString());
            if (!warning)
                continue;
            const auto rewrite = [=, this](const QString& numeral) {
                return [=, this] {
                    QStringList changed = items;
                    changed[i].replace(changed[i].lastIndexOf(digits), digits.size(), numeral);
                    edit->setText(changed.join(','));
                    commit();
                };
            };
            const QString decimal = qs(parseNumeral(digits.toStdString()).get_str());
            callOut(edit, sentence(qs(*warning)),
                    {{"Use binary", rewrite("0b" + digits)}, {"Keep decimal", rewrite(decimal)}}, tooWide);
            return true;
        }
    }
    return false;
}

void OperandFields::callOut(QLineEdit* at, const QString& message,
                            const std::vector<std::pair<QString, std::function<void()>>>& offers,
                            bool fault) {
    markInvalid(at, fault);
    at->setAccessibleDescription(message);
    callout_ = new Callout(theme_, window(), fault);
    callout_->setLayout(box(QBoxLayout::LeftToRight, theme_, {12, 7, 8}, {plainLabel(message)}));
    QWidget* before = at;
    for (const auto& [title, action] : offers) {
        QPushButton* button = textButton(title);
        connect(button, &QPushButton::clicked, this, action);
        callout_->layout()->addWidget(button);
        setTabOrder(std::exchange(before, button), button);
    }
    callout_->adjustSize();
    const QPoint below = at->mapTo(window(), QPoint(0, at->height() + theme_.px(4)));
    callout_->move(std::max(0, std::min(below.x(), window()->width() - callout_->width())), below.y());
    callout_->show();
    callout_->raise();
}

void OperandFields::hideEvent(QHideEvent* /*event*/) {
    if (callout_ && window()->isVisible() && !window()->isMinimized())
        callout_->hide();
}

} // namespace backjump::ui
