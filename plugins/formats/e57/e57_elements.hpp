#pragma once

#include "thermarover/cloud/pose3.hpp"

#include <pugixml.hpp>

#include <cstdint>

/// The values in an E57 file's XML. Each throws InputError for text that is no number.
namespace thermarover::e57 {

std::int64_t integerAttribute(const pugi::xml_node& element, const char* name, std::int64_t absent);
double realAttribute(const pugi::xml_node& element, const char* name, double absent);

/// Of an Integer, a ScaledInteger or a Float. An empty one is zero, as the standard has it.
double numberOf(const pugi::xml_node& element, double absent = 0);

/// The pose of a scan or an image in the file's frame. Either of its parts may be left out.
Pose3 poseOf(const pugi::xml_node& owner);

} // namespace thermarover::e57
