#include "ui/panels/breakpoints/breakpoints_panel.h"

#include "ui/painting/text.h"
#include "ui/views/breakpoint_mark.h"
#include "ui/views/exportable.h"

#include <QHeaderView>
#include <QScrollArea>

namespace backjump::ui {
namespace {

enum HitRule : int { EveryHit, OnlyHit, FromHit };

} // namespace

BreakpointsPanel::BreakpointsPanel(Controller& controller, const Theme& theme)
    : controller_(controller), empty_(wrappingLabel("Click in the margin beside an instruction to stop "
                                                    "there. Click + to stop when a word is read or written.",
                                                    QPalette::PlaceholderText)) {
    list_->setObjectName("Breakpoint list");
    list_->setAccessibleName("Breakpoints");
    list_->setColumnCount(2);
    list_->setHeaderHidden(true);
    list_->setRootIsDecorated(false);
    list_->setFrameShape(QFrame::NoFrame);
    list_->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    // The list gives way, or the height that it asks for would push the fields and their error out of sight.
    list_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    onTheme(theme, list_, [this, &theme] { list_->setMinimumHeight(theme.px(24)); });
    empty_->setAlignment(Qt::AlignCenter);
    problem_->setObjectName("Breakpoint problem");

    access_->addItems({"Stop on read of", "Stop on write to", "Stop on change of"});
    access_->setAccessibleName("Kind of access");
    hitRule_->addItems({"every hit", "only hit", "from hit"});
    hitRule_->setObjectName("Hit rule");
    hitRule_->setAccessibleName("Which hits stop");
    hitRule_->setToolTip("A hit is a time that the run gets here while the condition holds. Hits are counted "
                         "from the start of the run");
    onTheme(theme, hitCount_, [this, &theme] { hitCount_->setFixedWidth(theme.px(56)); });
    QPushButton* remove = textButton("Remove");
    watchRow_ = row(theme, {}, {access_, target_});
    editor_->setLayout(column(
        theme, {0, 0, 4}, {watchRow_, row(theme, {}, {condition_, hitRule_, hitCount_, remove}), problem_}));
    setLayout(column(theme, {9, 2, 4}, {empty_, list_, editor_}));
    setFocusProxy(list_);
    editor_->setProperty(notOnSlides, true);

    const auto removeSelected = [this] { controller_.breakpoints().remove(shownId_); };
    connect(remove, &QPushButton::clicked, this, removeSelected);
    onKey(list_, Qt::Key_Delete, removeSelected);
    connectEditor();
    refill();
}

void BreakpointsPanel::connectEditor() {
    connect(&controller_.breakpoints(), &BreakpointList::changed, this, &BreakpointsPanel::refill);
    connect(&controller_.requests(), &Requests::breakpointEditWanted, this, [this](int id) {
        controller_.requests().showPanel(PanelId::Breakpoints);
        select(id);
        condition_->setFocus();
    });
    connect(list_, &QTreeWidget::currentItemChanged, this, &BreakpointsPanel::loadEditor);
    connect(list_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
        Breakpoint breakpoint =
            controller_.breakpoints().find(item->data(0, Qt::UserRole).toInt())->breakpoint;
        breakpoint.enabled = item->checkState(0) == Qt::Checked;
        controller_.breakpoints().update(breakpoint);
    });
    connect(list_, &QTreeWidget::itemActivated, this, [this] {
        if (const PlacedBreakpoint* placed = selected(); placed && !placed->trigger.ranges.empty()) {
            controller_.requests().showPosition(placed->trigger.ranges[0].first);
            controller_.requests().showPanel(PanelId::Sequence);
        }
    });
    for (QLineEdit* edit : {target_, condition_, hitCount_})
        connect(edit, &QLineEdit::textEdited, this, &BreakpointsPanel::storeEditor);
    for (QComboBox* choice : {access_, hitRule_})
        connect(choice, &QComboBox::activated, this, &BreakpointsPanel::storeEditor);
}

const PlacedBreakpoint* BreakpointsPanel::selected() const {
    return list_->currentItem()
               ? controller_.breakpoints().find(list_->currentItem()->data(0, Qt::UserRole).toInt())
               : nullptr;
}

void BreakpointsPanel::select(int id) {
    const auto& all = controller_.breakpoints().all();
    const PlacedBreakpoint* placed = controller_.breakpoints().find(id);
    list_->setCurrentItem(
        list_->topLevelItem(placed ? static_cast<int>(placed - all.data()) : list_->topLevelItemCount() - 1));
}

void BreakpointsPanel::refill() {
    const auto& all = controller_.breakpoints().all();
    {
        // Items are reused, since this may be called from inside a signal of one of them.
        const QSignalBlocker quiet(list_);
        while (list_->topLevelItemCount() > std::ssize(all))
            delete list_->topLevelItem(list_->topLevelItemCount() - 1);
        for (int i = 0; i < std::ssize(all); ++i) {
            const PlacedBreakpoint& placed = all[i];
            QTreeWidgetItem* item =
                i < list_->topLevelItemCount() ? list_->topLevelItem(i) : new QTreeWidgetItem(list_);
            item->setData(0, Qt::UserRole, placed.breakpoint.id);
            item->setCheckState(0, placed.breakpoint.enabled ? Qt::Checked : Qt::Unchecked);
            item->setText(0, QString("%1.  %2  ").arg(placed.breakpoint.id).arg(qs(placed.where)));
            item->setText(1, placed.problem.empty()       ? describeWhen(placed.breakpoint)
                             : hasFaultyCondition(placed) ? "always, until its condition is fixed"
                                                          : "inactive");
            item->setToolTip(1, proseTip(describeBreakpoint(placed)));
        }
        select(shownId_);
    }
    empty_->setVisible(all.empty());
    list_->setVisible(!all.empty());
    loadEditor();
}

void BreakpointsPanel::loadEditor() {
    const PlacedBreakpoint* placed = selected();
    editor_->setVisible(placed != nullptr);
    if (!placed) {
        shownId_ = 0;
        return;
    }
    const Breakpoint& breakpoint = placed->breakpoint;
    const auto* watch = std::get_if<Watch>(&breakpoint.target);
    const bool typing = std::exchange(shownId_, breakpoint.id) == breakpoint.id &&
                        editor_->isAncestorOf(window()->focusWidget());
    if (!typing) {
        access_->setCurrentIndex(watch ? static_cast<int>(watch->access) : 0);
        target_->setText(watch ? qs(watch->target) : "");
        condition_->setText(qs(breakpoint.condition));
        hitRule_->setCurrentIndex(breakpoint.hitCount == 0 ? EveryHit
                                  : breakpoint.andLater    ? FromHit
                                                           : OnlyHit);
        hitCount_->setText(QString::number(std::max<std::uint64_t>(1, breakpoint.hitCount)));
    }
    watchRow_->setVisible(watch != nullptr);
    hitCount_->setVisible(hitRule_->currentIndex() != EveryHit);

    const bool badCount = hitRule_->currentIndex() != EveryHit && breakpoint.hitCount == 0;
    const bool badTarget =
        watch && !placed->problem.empty() && placed->faultyPart == PlacedBreakpoint::Part::Target;
    markInvalid(hitCount_, badCount);
    markInvalid(target_, badTarget);
    markInvalid(condition_, hasFaultyCondition(*placed));
    problem_->setProse(
        badCount ? "The hit count must be 1 or more. Until you correct it, the run stops at every hit."
                 : qs(placed->problem));
    problem_->setVisible(!problem_->prose().isEmpty());
}

void BreakpointsPanel::storeEditor() {
    if (!selected())
        return;
    Breakpoint breakpoint = selected()->breakpoint;
    if (std::holds_alternative<Watch>(breakpoint.target))
        breakpoint.target = Watch{target_->text().trimmed().toStdString(),
                                  static_cast<Watch::Access>(access_->currentIndex())};
    breakpoint.condition = condition_->text().trimmed().toStdString();
    const qint64 count = hitCount_->text().toLongLong();
    breakpoint.hitCount =
        hitRule_->currentIndex() == EveryHit || count < 0 || count > static_cast<qint64>(largestJsonNumber)
            ? 0
            : count;
    breakpoint.andLater = hitRule_->currentIndex() == FromHit;
    controller_.breakpoints().update(breakpoint);
    loadEditor();
}

void BreakpointsPanel::addWatch() {
    const Snapshot& snapshot = controller_.session().snapshot();
    const bool hasWords = snapshot && !snapshot.program().words().empty();
    select(controller_.breakpoints().add(
        {.target = Watch{hasWords ? snapshot.program().words().back().name : "aux:1"}}));
    target_->setFocus();
    target_->selectAll();
}

Card::Parts makeBreakpointsCard(Controller& controller, const Theme& theme) {
    auto* panel = new BreakpointsPanel(controller, theme);
    QPushButton* add = iconButton(theme, "add", "Stop on a word or a bit");
    QObject::connect(add, &QPushButton::clicked, panel, &BreakpointsPanel::addWatch);
    // Its fields would otherwise set a least size for the whole window.
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setWidget(panel);
    scroller->setFocusProxy(panel);
    scroller->viewport()->setAutoFillBackground(false);
    panel->setAutoFillBackground(false);
    onTheme(theme, scroller, [scroller, &theme] { scroller->setMinimumSize(theme.px(120), theme.px(30)); });
    return {.content = scroller, .controls = add, .closeButton = true};
}

} // namespace backjump::ui
