#include "ui/toolbar/program_bar.h"

#include <QRegularExpressionValidator>

namespace backjump::ui {
namespace {

constexpr int openItem = static_cast<int>(allMultipliers.size());
constexpr int ownItem = openItem + 1;

/// After another multiplier, it has the same n, operands, watches and second program.
Workspace callOf(const Multiplier& multiplier, Controller& controller) {
    const Document& document = controller.document();
    const bool keepsOperands = document.multiplier().has_value();
    const std::int64_t n = keepsOperands ? document.size().value_or(4) : 4;
    Workspace call{std::string(multiplier.name) + "(" + std::to_string(n) + ")\n", document.edition(),
                   keepsOperands ? controller.inputs().values() : std::vector<BigInt>{13, 11}};
    if (keepsOperands) {
        controller.display().saveTo(call);
        call.beside = controller.beside().program();
    }
    return call;
}

} // namespace

ProgramBar::ProgramBar(Controller& controller, const Theme& theme)
    : controller_(controller), random_(iconButton(theme, "random", "Random operands")) {
    program_->setObjectName("Program");
    program_->setAccessibleName("Program");
    for (const Multiplier& multiplier : allMultipliers)
        program_->addItem(QString("%1  %2").arg(multiplier.name, multiplier.summary));
    program_->addItem("Open a file…");
    edition_->setObjectName("Edition");
    edition_->setAccessibleName("Edition");
    edition_->addItems({"corrected", "printed"});
    edition_->setToolTip("The paper as printed has three faults, which the corrected edition fixes");
    size_->setToolTip("The size: the number of bits in each operand. Up and Down change it.");
    size_->setValidator(new QRegularExpressionValidator(QRegularExpression("\\d{0,9}"), this));
    auto* operands = new OperandFields(controller, theme);
    setLayout(
        box(QBoxLayout::LeftToRight, theme, {}, {program_, sizeLabel_, size_, operands, random_, edition_}));
    onTheme(theme, this, [this, &theme] {
        program_->setFixedWidth(theme.px(186));
        size_->setFixedWidth(theme.px(50));
        edition_->setFixedWidth(theme.px(96));
    });

    Document& document = controller.document();
    connect(program_, &QComboBox::activated, this, [this](int index) {
        if (index == openItem)
            emit openWanted();
        else if (index < openItem && index != controller_.document().multiplier())
            controller_.requests().open(callOf(allMultipliers[index], controller_));
        showDocument();
    });
    connect(edition_, &QComboBox::activated, this,
            [&document](int index) { document.setEdition(static_cast<Edition>(index)); });
    connect(random_, &QPushButton::clicked, operands, &OperandFields::randomise);
    connect(&document, &Document::stateChanged, this, &ProgramBar::showDocument);

    typingPause_.setSingleShot(true);
    typingPause_.setInterval(600);
    connect(&typingPause_, &QTimer::timeout, this, &ProgramBar::commitSize);
    connect(size_, &QLineEdit::textEdited, this, [this] {
        controller_.inputs().awaitEntry();
        typingPause_.start();
    });
    connect(size_, &QLineEdit::editingFinished, this, &ProgramBar::commitSize);
    connect(&controller.session(), &Session::commandWaiting, this, &ProgramBar::commitSize);
    for (const auto& [key, change] : {std::pair{Qt::Key_Up, 1}, {Qt::Key_Down, -1}}) {
        onKey(size_, key, [this, by = change] {
            controller_.document().setSize(std::max(1, size_->text().toInt() + by));
        });
    }
}

void ProgramBar::setOwnTitle(const QString& title) {
    if (std::exchange(ownTitle_, title) != title)
        showDocument();
}

void ProgramBar::commitSize() {
    if (!size_->isModified())
        return;
    typingPause_.stop();
    size_->setModified(false);
    if (size_->text().isEmpty() || size_->text().toLongLong() == controller_.document().size())
        controller_.inputs().enter(controller_.inputs().values()); // Nothing is new, but the run is waiting.
    else
        controller_.document().setSize(size_->text().toLongLong());
}

void ProgramBar::showDocument() {
    const Document& document = controller_.document();
    program_->removeItem(ownItem);
    if (!document.multiplier())
        program_->addItem(ownTitle_);
    program_->setCurrentIndex(document.multiplier().value_or(ownItem));
    edition_->setCurrentIndex(static_cast<int>(document.edition()));
    if (const auto n = document.size(); n && !size_->isModified())
        size_->setText(QString::number(*n));
    // While the text is being typed or has errors, the bar keeps its shape.
    if (document.state() == Document::State::Ready || controller_.lacksProgram()) {
        sizeLabel_->setVisible(document.size().has_value());
        size_->setVisible(document.size().has_value());
        random_->setVisible(document.table() && document.table()->program().bankSize(Bank::In) > 0);
    }
    size_->setEnabled(document.size().has_value() || document.state() == Document::State::Stale);
}

} // namespace backjump::ui
