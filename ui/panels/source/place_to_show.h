#pragma once

#include "ui/controller/controller.h"

namespace backjump::ui {

/// The text that stands for the present moment, given the file on show. Nothing if the view should stay.
std::optional<SourceSpan> placeToShow(const Session& session, const BreakpointList& breakpoints,
                                      FileId onShow);

} // namespace backjump::ui
