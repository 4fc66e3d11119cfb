#pragma once

#include "thermarover/extension/formats.hpp"

/// What can be said of any reader's result, whether or not the reader accounts for itself.
namespace thermarover {

void accountFor(const PointCloud& cloud, Account& account);
void accountFor(const CameraImage& image, const ThermogramOptions& options, Account& account);

/// Names the file in the plan's account, and makes its `warnings` and those of its account the same.
void completeAccount(PlanFile& plan, const std::filesystem::path& file);

} // namespace thermarover
