#include "thermarover/imaging/jpeg_segments.hpp"

#include <algorithm>

namespace thermarover {

std::multimap<int, std::string_view> jpegSegmentsOf(std::string_view jpeg) {
    constexpr int startOfScan = 0xDA;
    constexpr int fillByte = 0xFF;
    const auto byteAt = [&](std::size_t at) -> int { return static_cast<unsigned char>(jpeg[at]); };
    std::multimap<int, std::string_view> segments;
    std::size_t at = jpegStart.size();
    while (jpeg.starts_with(jpegStart) && at + 4 <= jpeg.size() && byteAt(at) == 0xFF) {
        const int marker = byteAt(at + 1);
        if (marker == startOfScan) {
            break;
        }
        if (marker == fillByte) {
            ++at;
            continue;
        }
        // The length counts its own two bytes.
        const std::size_t length = std::max(2, 256 * byteAt(at + 2) + byteAt(at + 3));
        segments.emplace(marker, jpeg.substr(at + 4, length - 2));
        at += 2 + length;
    }
    return segments;
}

std::string joinedSegments(std::string_view jpeg, int marker) {
    std::string joined;
    for (const auto& [own, data] : jpegSegmentsOf(jpeg)) {
        if (own == marker) {
            joined += data;
        }
    }
    return joined;
}

bool isDjiThermogram(std::string_view jpeg) {
    return jpegSegmentsOf(jpeg).count(jpeg_marker::app3) > 2 &&
           jpeg.substr(0, 4096).find("DJI") != std::string_view::npos;
}

} // namespace thermarover
