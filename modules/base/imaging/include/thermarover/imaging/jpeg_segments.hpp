#pragma once

#include <map>
#include <string>
#include <string_view>

/// The parts of a JPEG file, in which thermal cameras keep their data.
namespace thermarover {

inline constexpr std::string_view jpegStart = "\xFF\xD8";

namespace jpeg_marker {
inline constexpr int app1 = 0xE1;
inline constexpr int app2 = 0xE2;
inline constexpr int app3 = 0xE3;
inline constexpr int app5 = 0xE5;
inline constexpr int app9 = 0xE9;
inline constexpr int baselineFrame = 0xC0;
} // namespace jpeg_marker

/// The segments before the pixels, by their markers and in the file's order. None if the bytes are no JPEG.
std::multimap<int, std::string_view> jpegSegmentsOf(std::string_view jpeg);

/// All segments with one marker, one after another.
std::string joinedSegments(std::string_view jpeg, int marker);

/// Whether this is one of DJI's thermograms, which keep their counts in several full APP3 segments.
bool isDjiThermogram(std::string_view jpeg);

} // namespace thermarover
