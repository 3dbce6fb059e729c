#pragma once

#include "core/analysis/cases.h"

class QJsonObject;

/// What `check --cases` adds.
namespace backjump::cli {

void addCasesToJson(QJsonObject& object, const Program& program, const CaseTable& table);
void printCases(const Program& program, const CaseTable& table);

} // namespace backjump::cli
