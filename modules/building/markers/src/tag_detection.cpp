#include "thermarover/markers/tag_detection.hpp"

#include "library_family.hpp"

namespace thermarover {

namespace {

/// How many wrong bits a tag may have. The small families have too few to spare, and the decoding table for the
/// largest would take gigabytes with two.
int correctedBitsOf(TagFamily family) {
    switch (family) {
    case TagFamily::Tag16h5:
        return 0;
    case TagFamily::Tag36h11:
        return 2;
    default:
        return 1;
    }
}

} // namespace

struct TagDetector::Library {
    markers::OwnedFamily family;
    std::unique_ptr<apriltag_detector_t, void (*)(apriltag_detector_t*)> detector{apriltag_detector_create(),
                                                                                  apriltag_detector_destroy};
};

TagDetector::TagDetector(TagFamily family) : library_(std::make_shared<Library>(markers::makeLibraryFamily(family))) {
    apriltag_detector_add_family_bits(library_->detector.get(), library_->family.get(), correctedBitsOf(family));
    library_->detector->quad_decimate = 1;
}

std::vector<TagSighting> TagDetector::detect(const Grid<std::uint8_t>& image) {
    if (std::min(image.width(), image.height()) < 8 || std::max(image.width(), image.height()) >= 32768) {
        return {};
    }
    // The library only reads it, as long as it is not asked to blur.
    image_u8_t view{image.width(), image.height(), image.width(), const_cast<std::uint8_t*>(image.values().data())};
    const std::unique_ptr<zarray_t, void (*)(zarray_t*)> found(
        apriltag_detector_detect(library_->detector.get(), &view), apriltag_detections_destroy);
    std::vector<TagSighting> sightings;
    for (int index = 0; index < zarray_size(found.get()); ++index) {
        apriltag_detection_t* detection = nullptr;
        zarray_get(found.get(), index, &detection);
        TagSighting& sighting = sightings.emplace_back(TagSighting{detection->id});
        for (std::size_t corner = 0; corner < 4; ++corner) {
            sighting.corners[corner] = {detection->p[corner][0] - 0.5, detection->p[corner][1] - 0.5};
        }
    }
    return sightings;
}

} // namespace thermarover
