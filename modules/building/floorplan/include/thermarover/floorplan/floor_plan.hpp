#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/floorplan/plan_model.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace thermarover {

/// The greys of a plan. Lighter than `unknown` is free floor; darker is something that was seen to stand there.
namespace shade {
inline constexpr std::uint8_t wall = 0;
/// These two have a meaning only on a plan that `isInterpreted`. Furniture, columns and stairs are objects: they are in
/// a robot's way, but divide no room.
inline constexpr std::uint8_t glazing = 60;
inline constexpr std::uint8_t object = 130;
inline constexpr std::uint8_t unknown = 205;
inline constexpr std::uint8_t floor = 254;

constexpr bool isFree(std::uint8_t grey) {
    return grey > unknown;
}

/// Compression and resampling smear the grey of unknown space by a few levels.
constexpr bool isObstacle(std::uint8_t grey) {
    return grey < unknown - 5;
}
} // namespace shade

/// The limits on a plan's metres per pixel.
inline constexpr double finestResolution = 0.0001;
inline constexpr double coarsestResolution = 10;

/// A text on a plan. The first that stands in a room names it.
struct PlanLabel {
    enum class Kind {
        Note, ///< It may be anything, such as the name of a cupboard.
        Name, ///< It is surely that of a room.
        Guess ///< It is not written there, but says what is drawn there.
    };

    std::string text;
    Point2 position; ///< Metres, in the plan's own frame.
    Kind kind = Kind::Note;

    friend bool operator==(const PlanLabel&, const PlanLabel&) = default;
};

inline constexpr EnumNames<PlanLabel::Kind, 3> planLabelKindNames{{"note", "name", "guess"}};

/// A picture of one floor with its scale and place. The plan's own frame starts at the picture's lower-left corner,
/// y up. Pixel coordinates start at the upper-left corner, y down, so the first pixel's centre is (0.5, 0.5).
struct FloorPlan {
    Grid<std::uint8_t> shades;
    double resolution = 0.05; ///< Metres a pixel.
    Pose2 T_map_plan;
    std::vector<PlanLabel> labels;
    std::vector<Point2> exits;   ///< Just inside each door to the outside, in the plan's own frame.
    Grid<std::uint8_t> backdrop; ///< The drawing that `shades` was made from, at the same size; or empty.
    PlanModel model;

    /// Whether it was made from a drawing or a model. Any other plan is a robot's map, taken as it is.
    bool isInterpreted() const { return !backdrop.empty() || !model.rooms.empty(); }

    Point2 toMap(Point2 pixel) const;
    Point2 toPixel(Point2 point) const;

    /// The grey at a point of the map; unknown beyond the picture.
    std::uint8_t shadeAt(Point2 point) const;

    /// Whether a point of the map is on free floor.
    bool isFree(Point2 point) const;

    /// The box in the map frame round all that is not unknown; round the whole picture if all is.
    Box2 knownBounds() const;

    friend bool operator==(const FloorPlan&, const FloorPlan&) = default;
};

/// Throws InputError unless `resolution` is a usable number of metres a pixel.
void requireUsableResolution(double resolution);

/// Throws InputError unless some of the plan is free floor.
void requireFreeSpace(const FloorPlan& plan);

} // namespace thermarover
