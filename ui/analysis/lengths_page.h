#pragma once

#include "ui/analysis/analysis_page.h"
#include "ui/analysis/lengths_chart.h"

#include <QComboBox>
#include <QTableWidget>

namespace backjump::ui {

/// How long is each multiplier, and how many steps does it take?
class LengthsPage : public AnalysisPage {
    Q_OBJECT

public:
    LengthsPage(Controller& controller, const Theme& theme);

protected:
    void begin() override;

private:
    void present();
    void fillTable();
    void exportCsv();
    void debug(std::size_t series, std::int64_t n);

    QComboBox* measure_ = new QComboBox;
    QComboBox* largest_ = new QComboBox;
    QComboBox* look_ = new QComboBox;
    LengthsChart* chart_;
    QTableWidget* grid_ = new QTableWidget;
    std::shared_ptr<const LengthTable> table_;
    std::vector<std::size_t> seriesOfColumn_;
    std::string ownDefinitions_;
};

} // namespace backjump::ui
