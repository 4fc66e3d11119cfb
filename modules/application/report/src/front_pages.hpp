#pragma once

#include "sheets.hpp"

namespace thermarover::report {

/// At the right, if there is one.
void addLogo(Sheets& document, const ReportSettings& settings);

/// The company, the particulars, the purpose, the conclusions, what is to be done, and the place to sign.
void addFrontPages(Sheets& document, const Project& project, std::span<const Scan* const> surveys);

} // namespace thermarover::report
