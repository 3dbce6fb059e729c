#include "ui/analysis/lengths_page.h"

#include "ui/widgets/file_dialogs.h"

#include <QHeaderView>
#include <QStackedWidget>

namespace backjump::ui {
namespace {

enum Look : int { LogarithmicChart, LinearChart, Table };

/// The user's definitions and outermost constants, without their instructions.
std::string definitionsIn(const Document& document) {
    std::string text;
    if (document.state() == Document::State::Stale)
        return text;
    for (const Outline::Definition& definition : document.compilation().outline.definitions) {
        if (definition.nameSpan.file == userFile)
            text += document.text().substr(definition.begin, definition.end - definition.begin) + "\n\n";
    }
    if (const ProgramPtr& program = document.compilation().program; program && !text.empty()) {
        for (const auto& [name, value] : program->constants()) {
            if (name != "n" && document.text().find("\nlet " + name) != std::string::npos)
                text += "let " + name + " = " + value.big().get_str() + "\n";
        }
    }
    return text;
}

} // namespace

LengthsPage::LengthsPage(Controller& controller, const Theme& theme)
    : AnalysisPage(controller, theme, "lengths"), chart_(new LengthsChart(controller, theme)) {
    for (const auto& [choice, name, items] :
         {std::tuple{measure_, "Measure", QStringList{"length", "steps executed"}},
          {largest_, "Largest n", {"16", "64", "256", "1024", "4096"}},
          {look_, "Look", {"logarithmic chart", "linear chart", "table"}}}) {
        choice->setObjectName(name);
        choice->setAccessibleName(name);
        choice->addItems(items);
    }
    largest_->setCurrentText("64");
    grid_->setObjectName("Lengths table");
    grid_->setAccessibleName("Lengths table");
    grid_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    grid_->setTabKeyNavigation(false);
    grid_->setAlternatingRowColors(true);
    grid_->setShowGrid(false);
    grid_->setFrameShape(QFrame::NoFrame);
    grid_->verticalHeader()->hide();
    auto* body = new QStackedWidget;
    body->addWidget(chart_);
    body->addWidget(grid_);
    QPushButton* csv = textButton("Export CSV…");
    assemble({measure_, mutedLabel("  n up to"), largest_, look_, nullptr, csv}, "Measure again", body);

    connect(measure_, &QComboBox::activated, this, &AnalysisPage::start);
    connect(largest_, &QComboBox::activated, this, &AnalysisPage::start);
    connect(look_, &QComboBox::currentIndexChanged, this, [this, body](int look) {
        chart_->setLogarithmic(look == LogarithmicChart);
        body->setCurrentIndex(look == Table ? 1 : 0);
    });
    connect(csv, &QPushButton::clicked, this, &LengthsPage::exportCsv);
    connect(&job(), &Job::runningChanged, csv, [this, csv] { csv->setEnabled(table_ != nullptr); });
    connect(chart_, &LengthsChart::chosen, this, &LengthsPage::debug);
    connect(grid_, &QTableWidget::cellActivated, this, [this](int line, int column) {
        if (column > 0)
            debug(seriesOfColumn_[column], table_->sizes[line]);
    });
}

void LengthsPage::begin() {
    table_.reset();
    chart_->setTable({});
    grid_->setRowCount(0);
    ownDefinitions_ = definitionsIn(controller().document());
    const LengthsRequest request{.source = {"program", subject().text},
                                 .edition = subject().edition,
                                 .sizes = chartSizes(largest_->currentText().toInt()),
                                 .steps = measure_->currentIndex() == 1,
                                 .beyondThePaper = true};
    job().start(
        [request](Progress& progress) {
            return std::make_shared<const LengthTable>(measureLengths(request, progress));
        },
        [this](std::shared_ptr<const LengthTable> table) {
            table_ = std::move(table);
            present();
        });
}

void LengthsPage::present() {
    constexpr std::size_t mostCrossovers = 6;
    QStringList sentences;
    if (table_->hasSteps) {
        sentences << "The steps were counted with all input bits set to 1. A shorter program need not be "
                     "faster, since loops add steps. A curve ends where the runs become too long to measure.";
    } else {
        QStringList matching;
        for (const LengthSeries& series : table_->series) {
            if (std::ranges::all_of(series.points, [](const LengthPoint& point) {
                    return point.formula && point.formula == point.length;
                }))
                matching << qs(series.name + " = " + series.formula);
        }
        if (!matching.isEmpty())
            sentences << "As the paper says, " + QLocale(QLocale::English).createSeparatedList(matching) +
                             ".";
        for (const Crossover& crossover :
             std::span(table_->crossovers).first(std::min(table_->crossovers.size(), mostCrossovers))) {
            sentences << QString("%1 becomes shorter than %2 at n = %3.")
                             .arg(qs(table_->series[crossover.shorter].name),
                                  qs(table_->series[crossover.longer].name), QString::number(crossover.n));
        }
    }
    for (const LengthSeries& series : table_->series) {
        if (!series.problem.empty() && std::cmp_less(sentences.size(), mostCrossovers + 5))
            sentences << sentence(qs(series.name + " could not be measured at some sizes: " + series.problem)
                                      .section('\n', 0, 0));
    }
    say(table_->hasSteps ? "Steps against n" : "Length against n, measured from the definitions",
        sentences.join(' '));
    chart_->setTable(table_);
    fillTable();
}

void LengthsPage::fillTable() {
    QStringList heads{"n"};
    seriesOfColumn_ = {0};
    for (std::size_t series = 0; series < table_->series.size(); ++series) {
        const LengthSeries& own = table_->series[series];
        heads << qs(own.name) + (table_->hasSteps ? "" : "\nmeasured");
        if (!own.formula.empty() && !table_->hasSteps)
            heads << (own.formulaIsBound ? "paper's\nbound" : "paper's\nformula");
        seriesOfColumn_.resize(heads.size(), series);
    }
    grid_->setColumnCount(static_cast<int>(heads.size()));
    grid_->setHorizontalHeaderLabels(heads);
    grid_->setRowCount(static_cast<int>(table_->sizes.size()));
    for (int column = 0; column < heads.size(); ++column) {
        const LengthSeries& series = table_->series[seriesOfColumn_[column]];
        const bool formula = column > 1 && seriesOfColumn_[column] == seriesOfColumn_[column - 1];
        grid_->horizontalHeaderItem(column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        grid_->horizontalHeaderItem(column)->setToolTip(formula ? literalTip(qs(series.formula)) : QString());
        for (int line = 0; line < grid_->rowCount(); ++line) {
            const LengthPoint& point = series.points[line];
            const auto& length = formula ? point.formula : point.length;
            auto* item =
                new QTableWidgetItem(column == 0        ? QString::number(table_->sizes[line])
                                     : table_->hasSteps ? (point.steps ? QString::number(*point.steps) : "—")
                                     : length           ? valueText(*length, Radix::Decimal)
                                                        : "—");
            item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            grid_->setItem(line, column, item);
        }
    }
    grid_->horizontalHeader()->setSectionResizeMode(heads.size() <= 9 ? QHeaderView::Stretch
                                                                      : QHeaderView::ResizeToContents);
    grid_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
}

void LengthsPage::exportCsv() {
    const QString path = askWhereToExport(*this, "lengths", {"Comma-separated values (*.csv)"});
    try {
        if (!path.isEmpty() && table_)
            writeAtomically(path, QByteArray::fromStdString(toCsv(*table_)));
    } catch (const FileError& error) {
        say("Not exported", error.what(), Tone::Bad);
    }
}

void LengthsPage::debug(std::size_t series, std::int64_t n) {
    const BigInt ones = (BigInt(1) << static_cast<mp_bitcnt_t>(n)) - 1;
    const LengthSeries& own = table_->series[series];
    openFinding({ownDefinitions_ + own.name + "(" + std::to_string(n) + ")\n", subject().edition,
                 own.own ? std::vector<BigInt>() : std::vector{ones, ones}});
}

} // namespace backjump::ui
