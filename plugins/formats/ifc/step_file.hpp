#pragma once

#include "thermarover/core/error.hpp"

namespace thermarover::ifc {

/// The text of an IFC file, zipped or not, in the plain ASCII that ISO 10303-21 asks for. Throws InputError unless it
/// is a whole file of a known schema.
std::string readStepFile(const std::filesystem::path& file, Warnings& warnings);

} // namespace thermarover::ifc
