#pragma once

#include "thermarover/report/retrofit_sheets.hpp"

namespace thermarover {

/// The sentences of a study's result.
std::vector<std::string> verdictOf(const RetrofitResult& result);
std::vector<std::string> basisOf(const RetrofitResult& result);

} // namespace thermarover
