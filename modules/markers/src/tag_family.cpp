#include "thermarover/markers/tag_family.hpp"

#include <apriltag/apriltag.h>
#include <apriltag/tag16h5.h>
#include <apriltag/tag25h9.h>
#include <apriltag/tag36h11.h>
#include <apriltag/tagStandard41h12.h>
#include <apriltag/tagStandard52h13.h>

#include <memory>
#include <stdexcept>

namespace thermarover {
namespace {

using OwnedFamily = std::unique_ptr<apriltag_family_t, void (*)(apriltag_family_t*)>;

apriltag_family_t& libraryFamily(TagFamily family) {
    static const std::array<OwnedFamily, 5> families{{{tag16h5_create(), tag16h5_destroy},
                                                      {tag25h9_create(), tag25h9_destroy},
                                                      {tag36h11_create(), tag36h11_destroy},
                                                      {tagStandard41h12_create(), tagStandard41h12_destroy},
                                                      {tagStandard52h13_create(), tagStandard52h13_destroy}}};
    return *families.at(static_cast<std::size_t>(family));
}

} // namespace

int tagCount(TagFamily family) {
    return static_cast<int>(libraryFamily(family).ncodes);
}

TagPattern tagPattern(TagFamily family, int id) {
    if (id < 0 || id >= tagCount(family)) {
        throw std::out_of_range("The family " + tagFamilyNames(family) + " has no tag " + std::to_string(id) + ".");
    }
    // Debian's library does not export image_u8_destroy, which does just this.
    const auto destroy = [](image_u8_t* made) {
        std::free(made->buf);
        std::free(made);
    };
    const std::unique_ptr<image_u8_t, decltype(destroy)> image(apriltag_to_image(&libraryFamily(family), id));
    TagPattern pattern{{image->width, image->height}, libraryFamily(family).width_at_border};
    for (int row = 0; row < image->height; ++row) {
        std::copy_n(image->buf + row * image->stride, image->width, &pattern.cells(0, row));
    }
    return pattern;
}

} // namespace thermarover
