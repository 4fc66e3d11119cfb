#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/markers/tag_family.hpp"

#include <memory>

namespace thermarover {

struct TagSighting {
    int id = 0;
    /// Of the square that its size is measured on: lower left, lower right, upper right and upper left, as it is
    /// printed. The first pixel's middle is 0, 0.
    std::array<Point2, 4> corners{};
};

/// Finds the tags of one family with libapriltag. One thread may use it at a time.
class TagDetector {
public:
    explicit TagDetector(TagFamily family);

    std::vector<TagSighting> detect(const Grid<std::uint8_t>& image);

private:
    struct Library;
    std::shared_ptr<Library> library_;
};

} // namespace thermarover
