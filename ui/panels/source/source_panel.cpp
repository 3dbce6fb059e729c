#include "ui/panels/source/source_panel.h"

#include "ui/panels/source/place_to_show.h"
#include "ui/views/breadcrumb.h"
#include "ui/views/place_actions.h"

#include <QCheckBox>
#include <QMenu>
#include <QTextBlock>
#include <QToolTip>

namespace backjump::ui {
namespace {

QString signatureOf(const Outline::Definition& definition) {
    QStringList parameters;
    for (const std::string& parameter : definition.parameters)
        parameters << qs(parameter);
    return qs(definition.name) + "(" + parameters.join(", ") + ")";
}

QStringList completionsOf(const Outline& outline) {
    QStringList entries;
    for (const Outline::Definition& definition : outline.definitions)
        entries << signatureOf(definition);
    for (const Outline::Definition& value : outline.values)
        entries << (value.parameters.empty() ? qs(value.name) : signatureOf(value));
    return entries;
}

} // namespace

SourcePanel::SourcePanel(Controller& controller, const Theme& theme)
    : controller_(controller), theme_(theme), text_(new SourceText(controller.document(), theme, this)),
      editor_(new CodeEditor(theme)), findBar_(new FindBar(theme, *editor_)),
      problems_(new ProblemList(controller, theme)), notice_(headerNote(theme, "Source notice")) {
    notice_->setProperty(notOnSlides, true);
    files_->setObjectName("Source file");
    files_->setAccessibleName("File");
    files_->addItem("My program");
    for (const SourceFile& file : text_->library())
        files_->addItem(qs(file.name).section('/', -1));
    auto* showsValues = new QCheckBox("Values");
    showsValues->setObjectName("Values");
    showsValues->setToolTip("Show beside each line what it last did");
    showsValues->setProperty(notOnSlides, true);
    DisplayOptions& display = controller.display();
    showsValues->setChecked(display.showsValues());
    connect(showsValues, &QCheckBox::toggled, &display, &DisplayOptions::setShowsValues);
    connect(
        &display, &DisplayOptions::changed, this,
        [=, this, &display] {
            showsValues->setChecked(display.showsValues());
            mark();
        },
        Qt::QueuedConnection);
    connect(values_, &LineValues::changed, this, &SourcePanel::mark);
    auto* breadcrumb = new Breadcrumb(controller, theme);
    setLayout(column(theme, {0, 0, 2},
                     {breadcrumb, editor_, findBar_, problems_,
                      row(theme, {7, 2}, {files_, notice_, nullptr, copy_, showsValues})}));
    setFocusProxy(editor_);
    text_->setParent(editor_); // The editor must not outlive the document that it shows.

    connect(breadcrumb, &Breadcrumb::chosen, this, [this](Position position, std::optional<FrameId> frame) {
        if (const Program* program = currentProgram())
            showSpan(frame ? program->frames()[*frame].site : program->span(position));
    });
    connect(files_, &QComboBox::activated, this, [this](int index) { showFile(static_cast<FileId>(index)); });
    connect(copy_, &QPushButton::clicked, this, &SourcePanel::copyDefinition);
    connect(problems_, &ProblemList::problemsChanged, this, &SourcePanel::mark);
    connect(&theme, &Theme::changed, this, &SourcePanel::mark);
    connectEditor();
    connectController();
}

void SourcePanel::connectEditor() {
    connect(editor_, &CodeEditor::definitionWanted, this, &SourcePanel::goToDefinitionOf);
    connect(editor_, &CodeEditor::touched, this, [this] {
        if (file_ == userFile)
            lead_ = Lead::User;
        cursorMoved();
        controller_.selection().share(this);
    });
    editor_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(editor_, &QWidget::customContextMenuRequested, this, &SourcePanel::showMenu);
    connect(editor_, &CodeEditor::tipWanted, this, &SourcePanel::showTip);
    connect(editor_, &CodeEditor::cursorPositionChanged, this, &SourcePanel::cursorMoved);
    // Queued, since the caret also moves in the middle of an edit.
    connect(editor_, &CodeEditor::cursorPositionChanged, this, &SourcePanel::mark, Qt::QueuedConnection);
    connect(editor_, &CodeEditor::gutterClicked, this, [this](int line) {
        const auto [begin, end] = text_->bytesOfLine(file_, line);
        for (const PlacedBreakpoint& placed : controller_.breakpoints().all()) {
            const auto* anchor = std::get_if<Anchor>(&placed.breakpoint.target);
            if (const Site* site = anchor ? &anchor->levels.back().site : nullptr;
                site && text_->idOf(*site) == file_ && site->begin >= begin && site->begin <= end) {
                controller_.breakpoints().remove(placed.breakpoint.id);
                return;
            }
        }
        if (const auto anchor = statementFrom(line))
            controller_.toggleBreakpoint(*anchor);
        else
            QToolTip::showText(QCursor::pos(),
                               currentProgram()
                                   ? "No instruction of this program comes at or after this line."
                                   : "Fix the errors first.",
                               editor_);
    });
}

void SourcePanel::connectController() {
    Document& document = controller_.document();
    connect(&document, &Document::wasReset, this, [this] {
        lead_ = Lead::Run;
        ownCaret_ = {};
        file_ = userFile;
        if (isVisible())
            showFile(userFile);
    });
    // Queued, since the change may be the editor's own, which is still under way.
    connect(
        &document, &Document::textChanged, this,
        [this] {
            if (isVisible() && file_ == userFile)
                showFile(userFile);
        },
        Qt::QueuedConnection);
    connect(&document, &Document::stateChanged, this, [this, &document] {
        if (document.state() != Document::State::Stale && !document.compilation().outline.definitions.empty())
            editor_->setCompletions(completionsOf(document.compilation().outline));
    });
    connect(&controller_.session(), &Session::snapshotChanged, this, &SourcePanel::follow);
    connect(&controller_.session(), &Session::activityChanged, this, &SourcePanel::follow);
    connect(&controller_.cases(), &CaseRuns::changed, this, &SourcePanel::mark, Qt::QueuedConnection);
    connect(&controller_.exercise(), &CurrentExercise::changed, this, [this] {
        // Beside a lesson the editor is narrow.
        editor_->setLineWrapMode(controller_.exercise().isSet() ? QPlainTextEdit::WidgetWidth
                                                                : QPlainTextEdit::NoWrap);
    });
    connect(&controller_.session(), &Session::commanded, this, [this] { lead_ = Lead::Run; });
    connect(&controller_.breakpoints(), &BreakpointList::changed, this, &SourcePanel::mark,
            Qt::QueuedConnection);
    connect(&controller_.requests(), &Requests::positionWanted, this, [this](Position position) {
        if (const Program* program = currentProgram();
            program && isVisible() && position <= program->length())
            showSpan(ownSiteOf(*program, position).value_or(program->span(position)));
    });
    connect(&controller_.requests(), &Requests::faultsMarked, this,
            [this](const std::vector<SourceSpan>& spans) {
                faults_ = spans;
                QMetaObject::invokeMethod(this, &SourcePanel::mark, Qt::QueuedConnection);
            });
    connect(&controller_.requests(), &Requests::sourceWanted, this, [this](SourceSpan span) {
        controller_.requests().showPanel(PanelId::Source);
        showSpan(span);
        editor_->setFocus();
    });
}

const Program* SourcePanel::currentProgram() const {
    const Document& document = controller_.document();
    return document.state() == Document::State::Ready ? document.compilation().program.get() : nullptr;
}

void SourcePanel::showEvent(QShowEvent* /*event*/) {
    showFile(file_);
    follow();
    if (const auto shared = controller_.selection().fromOutside(this))
        showSpan(shared->frame ? currentProgram()->frames()[*shared->frame].site
                               : currentProgram()->span(shared->position));
}

void SourcePanel::hideEvent(QHideEvent* /*event*/) {
    controller_.display().setPlaces(Places::Positions);
}

void SourcePanel::showFile(FileId file) {
    file_ = file;
    controller_.display().setPlaces(file == userFile && isVisible() ? Places::Lines : Places::Positions);
    if (QTextDocument* document = text_->documentOf(file); editor_->document() != document) {
        if (editor_->document() == text_->documentOf(userFile))
            ownCaret_ = editor_->textCursor();
        document->setDefaultFont(editor_->font());
        editor_->setDocument(document);
        if (file == userFile && !ownCaret_.isNull())
            editor_->setTextCursor(ownCaret_);
    }
    const bool partial = file == userFile && text_->isPartial();
    editor_->setTextInteractionFlags(file == userFile && !partial
                                         ? Qt::TextEditorInteraction
                                         : Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    editor_->setProperty(shownInPart, partial);
    files_->setCurrentIndex(file);
    notice_->setText(partial            ? "Too large to edit here: only the start is shown"
                     : file != userFile ? "read-only"
                                        : "");
    copy_->setVisible(file != userFile);
    cursorMoved();
    mark();
}

void SourcePanel::edit() {
    lead_ = Lead::User;
    showFile(userFile);
    setFocus();
}

void SourcePanel::showSpan(SourceSpan span) {
    showFile(span.file);
    editor_->setTextCursor(text_->cursorAt(span.file, span.end(), span.end()));
    editor_->setTextCursor(text_->cursorAt(span.file, span.offset, span.offset));
    editor_->bringIntoView(editor_->textCursor());
}

void SourcePanel::follow() {
    const Session& session = controller_.session();
    const Snapshot& snapshot = session.snapshot();
    if (!isVisible() || !snapshot || &snapshot.program() != currentProgram())
        return;
    const bool moved =
        !session.racing() && std::exchange(followed_, snapshot.runner).lock() != snapshot.runner;
    auto place =
        moved && lead_ == Lead::Run ? placeToShow(session, controller_.breakpoints(), file_) : std::nullopt;
    // A student enters a call by the breadcrumb, or by going to its definition.
    if (place && controller_.exercise().isSet() && file_ == userFile)
        place = ownSiteOf(snapshot.program(), snapshot.state().position);
    // While a run goes on, someone with the caret in their text may begin to type at any moment.
    const bool mayType = file_ == userFile && editor_->hasFocus() && session.running();
    if (!place || (place->file != userFile && mayType)) {
        mark();
    } else if (place->file != userFile) {
        showSpan(*place);
    } else {
        showFile(userFile); // Following a run must not move the user's caret.
        editor_->bringIntoView(text_->cursorAt(userFile, place->offset, place->offset));
    }
}

void SourcePanel::goToDefinitionOf(const QString& name) {
    if (const Outline::Definition* definition =
            controller_.document().compilation().outline.find(name.toStdString()))
        showSpan(definition->nameSpan);
}

void SourcePanel::showTip(const QTextCursor& at, const QPoint& globalPosition) {
    QString tip;
    if (const auto* definition =
            controller_.document().compilation().outline.find(editor_->nameAt(at).toStdString()))
        tip = (signatureOf(*definition) + "\n" + qs(definition->purpose)).trimmed();
    if (const CaseRuns& runs = controller_.cases(); runs.isCurrent() && file_ == userFile) {
        const std::size_t byte = SourceText::stretchOf(file_, at).begin;
        if (std::ranges::any_of(runs.result()->unreached, [byte](SourceSpan span) {
                return span.offset <= byte && byte <= span.end();
            }))
            tip = "No input reaches this.";
    }
    for (const Diagnostic& problem : problems_->problems()) {
        const SourceSpan span = problem.location.span;
        const QTextCursor marked = text_->cursorAt(file_, span.offset, span.end());
        if (span.file == file_ && marked.selectionStart() <= at.position() &&
            at.position() <= marked.selectionEnd())
            tip = qs(problem.message);
    }
    QToolTip::showText(globalPosition, proseTip(tip), editor_);
}

std::optional<Anchor> SourcePanel::statementOn(int line) const {
    const Program* program = currentProgram();
    const auto [begin, end] = text_->bytesOfLine(file_, line);
    const auto site = program ? firstStatementIn(*program, file_, begin, end) : std::nullopt;
    return site ? std::optional(Anchor::atStatement(*site)) : std::nullopt;
}

std::optional<Anchor> SourcePanel::statementFrom(int line) const {
    const Program* program = currentProgram();
    const auto [begin, end] = text_->bytesOfLine(file_, line);
    const Outline::Definition* definition = definitionOn(line);
    const std::size_t limit = definition ? std::max(end, definition->end) : text_->bytesOf(file_).size();
    const auto site = program ? firstStatementIn(*program, file_, begin, limit) : std::nullopt;
    return site ? std::optional(Anchor::atStatement(*site)) : std::nullopt;
}

const Outline::Definition* SourcePanel::definitionOn(int line) const {
    const auto [begin, end] = text_->bytesOfLine(file_, line);
    for (const Outline::Definition& definition : controller_.document().compilation().outline.definitions) {
        if (definition.nameSpan.file == file_ && definition.begin <= end && begin < definition.end)
            return &definition;
    }
    return nullptr;
}

void SourcePanel::cursorMoved() {
    const Outline::Definition* definition = definitionOn(editor_->textCursor().blockNumber());
    copy_->setEnabled(definition != nullptr);

    copy_->setToolTip(definition ? "Your copy of " + qs(definition->name) +
                                       " takes the place of the library's, also in the library's own calls"
                                 : "First click inside a definition that your program uses");
    if (editor_->hasFocus())
        offerCursor();
}

void SourcePanel::offerCursor() {
    controller_.selection().offer([this] { return statementOn(editor_->textCursor().blockNumber()); },
                                  [this]() -> std::optional<Selection::Range> {
                                      if (!editor_->textCursor().hasSelection())
                                          return std::nullopt;
                                      return SourceText::stretchOf(file_, editor_->textCursor());
                                  },
                                  [this] { return statementFrom(editor_->textCursor().blockNumber()); });
}

void SourcePanel::showMenu(QPoint point) {
    if (const QTextCursor pointed = editor_->cursorForPosition(point);
        !editor_->textCursor().hasSelection() && pointed.block() != editor_->textCursor().block())
        editor_->setTextCursor(pointed);
    offerCursor();
    QMenu* menu = editor_->createStandardContextMenu(point);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addSeparator();
    addShortenAction(*menu, controller_);
    menu->popup(editor_->viewport()->mapToGlobal(point));
}

void SourcePanel::copyDefinition() {
    const Outline::Definition* definition = definitionOn(editor_->textCursor().blockNumber());
    if (!definition)
        return;
    const std::string copy =
        text_->bytesOf(file_).substr(definition->begin, definition->end - definition->begin) + "\n\n";
    showFile(userFile);
    controller_.document().change({0, "", copy});
    showSpan({});
    editor_->setFocus();
}

} // namespace backjump::ui
