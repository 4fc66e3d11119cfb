#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/link/capture.hpp"

namespace thermarover {

/// With options of a link's address. Throws InputError.
std::unique_ptr<Capture> openCaptureWith(const std::filesystem::path& path,
                                         const std::map<std::string, std::string>& options);
/// Calls `take` for every message, while another thread reads ahead.
void readCapture(Capture& capture, const std::function<void(const Message&)>& take, Warnings& warnings,
                 const Progress& progress);

} // namespace thermarover
