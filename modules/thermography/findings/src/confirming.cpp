#include "thermarover/findings/confirming.hpp"

#include "thermarover/cloud/statistics.hpp"

namespace thermarover {
namespace findings {
namespace {

/// Square metres. A flaw of a model is no larger, and a larger finding may fill the image round it.
constexpr double largestSpeck = 0.05;

/// The pixels that a finding covers in a thermogram. Nothing if its centre is out of view.
std::optional<Box2> boxIn(const Witness& witness, const Finding& finding) {
    const Pose3 T_camera_model = witness.T_model_camera.inverse();
    const double reach = witness.camera.reach(witness.width, witness.height);
    const auto isAhead = [&](const Point3& seen) { return std::hypot(seen[0], seen[1]) < reach * seen[2]; };
    const Point3 middle = T_camera_model * finding.centre;
    if (!isAhead(middle) ||
        !Box2{{0, 0}, {witness.width - 1.0, witness.height - 1.0}}.contains(witness.camera.pixelOf(middle))) {
        return std::nullopt;
    }
    Box2 box;
    box.include(witness.camera.pixelOf(middle));
    for (const Point3& corner : finding.outline) {
        if (const Point3 seen = T_camera_model * corner; isAhead(seen)) {
            box.include(witness.camera.pixelOf(seen));
        }
    }
    return box;
}

/// Whether the box stands out from nearly all of a ring round it. Beside an edge it differs from only half of the ring.
bool showsSpot(const Grid<float>& image, const Box2& box, double contrast) {
    constexpr double poseError = 1.5; // Pixels, as is the ring's width.
    constexpr double ringWidth = 4;
    constexpr double ringShareIgnored = 0.2;
    constexpr double leastShareOfContrast = 0.4;
    const Box2 inner = box.grown(poseError);
    const Box2 outer = inner.grown(ringWidth);
    const float sign = contrast > 0 ? 1 : -1;
    float peak = -std::numeric_limits<float>::infinity();
    std::vector<float> ring;
    for (int row = std::max(0, static_cast<int>(outer.min.y)); row < image.height() && row <= outer.max.y; ++row) {
        for (int column = std::max(0, static_cast<int>(outer.min.x)); column < image.width() && column <= outer.max.x;
             ++column) {
            if (inner.contains({1.0 * column, 1.0 * row})) {
                peak = std::fmax(peak, sign * image(column, row));
            } else {
                ring.push_back(sign * image(column, row));
            }
        }
    }
    return ring.empty() || peak - rangeOf(ring, ringShareIgnored).high > leastShareOfContrast * std::abs(contrast);
}

bool isConfirmed(const Finding& finding, std::span<const Witness> witnesses) {
    return std::ranges::any_of(witnesses, [&](const Witness& witness) {
        const std::optional<Box2> box = boxIn(witness, finding);
        return box && showsSpot(witness.temperatures(), *box, finding.contrast());
    });
}

} // namespace
} // namespace findings

void dropUnconfirmed(std::vector<Finding>& findings, std::span<const Witness> witnesses) {
    using namespace thermarover::findings;
    std::erase_if(findings, [&](const Finding& finding) {
        return finding.area < largestSpeck && !isConfirmed(finding, witnesses);
    });
    int number = 0;
    for (Finding& finding : findings) {
        finding.number = ++number;
    }
}

} // namespace thermarover
