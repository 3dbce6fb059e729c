#pragma once

#include "core/analysis/case_cells.h"
#include "core/language/bases.h"

namespace backjump {

/// A whole table of cases as text, for the window, the command line and the web page alike.
struct CaseSheet {
    struct Row {
        std::size_t index = 0;       ///< Into CaseTable::rows
        std::vector<CaseCell> cells; ///< One for each heading.
    };

    std::vector<std::string> headings;
    std::vector<Row> rows;
    std::size_t excused = 0; ///< This many rows at the end are of inputs that the `expect`s excuse.
    std::string remark;      ///< What the columns hold that were left out for being alike in every row.
};

/// Every row in the table's order, with every column.
CaseSheet sheetOf(const Program& program, const CaseTable& table, const Bases& bases = {},
                  int mostLetters = INT_MAX);
/// What a reader wants to see first: the failures on top, and no column that is the same all the way down.
CaseSheet condensed(CaseSheet sheet, const CaseTable& table);
/// `8 inputs pass because the expect excuses them`
std::string describeExcused(const CaseSheet& sheet);

/// Runs an input that another search has found. If it fails, it becomes the table's first row, and the
/// table's verdict becomes Wrong. Returns whether the table knew of no failure before. Throws Cancelled.
bool putFirst(const Program& program, CaseTable& table, const Operands& operands, const StartingOnes& start,
              const Progress& progress);

} // namespace backjump
