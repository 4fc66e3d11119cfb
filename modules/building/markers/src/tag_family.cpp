#include "thermarover/markers/tag_family.hpp"

#include "library_family.hpp"

#include <apriltag/tag16h5.h>
#include <apriltag/tag25h9.h>
#include <apriltag/tag36h11.h>
#include <apriltag/tagStandard41h12.h>
#include <apriltag/tagStandard52h13.h>

#include <memory>
#include <stdexcept>

namespace thermarover {
markers::OwnedFamily markers::makeLibraryFamily(TagFamily family) {
    const std::array makers{std::pair(&tag16h5_create, &tag16h5_destroy), std::pair(&tag25h9_create, &tag25h9_destroy),
                            std::pair(&tag36h11_create, &tag36h11_destroy),
                            std::pair(&tagStandard41h12_create, &tagStandard41h12_destroy),
                            std::pair(&tagStandard52h13_create, &tagStandard52h13_destroy)};
    const auto [create, destroy] = makers.at(static_cast<std::size_t>(family));
    return {create(), destroy};
}

namespace {

apriltag_family_t& libraryFamily(TagFamily family) {
    using enum TagFamily;
    using markers::makeLibraryFamily;
    static const std::array families{makeLibraryFamily(Tag16h5), makeLibraryFamily(Tag25h9),
                                     makeLibraryFamily(Tag36h11), makeLibraryFamily(Standard41h12),
                                     makeLibraryFamily(Standard52h13)};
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
