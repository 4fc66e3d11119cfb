#pragma once

#include "thermarover/thermal/palette.hpp"

#include <QColor>
#include <QString>
#include <functional>
#include <memory>

/// What the 3D view can show. All positions are in the map frame.
namespace thermarover::gui {

inline Rgb darkened(const Rgb& colour, double share) {
    const auto channel = [&](int index) { return static_cast<std::uint8_t>(colour[index] * share); };
    return {channel(0), channel(1), channel(2)};
}

struct Legend {
    QString title;
    ColourScale scale;
    bool withUnseen = false; ///< It also shows the colour of what has no value.
};

struct ShownCloud {
    std::shared_ptr<const PointCloud> cloud;
    Pose3 T_map_cloud;
    /// Asked only for the points that are drawn, so a new colouring costs the same for a scan of any size.
    std::function<Rgb(std::size_t point)> colourOf;
};

struct Quad {
    std::array<Point3, 4> corners{};
    Rgb colour{};
};

/// Everything that the 3D view draws in depth, with its legend.
struct SceneContent {
    std::vector<ShownCloud> clouds;
    bool pointsHidden = false; ///< They can still be picked.
    std::optional<Legend> legend;
    std::optional<ColourScale> temperatureScale; ///< In degrees Celsius, if that is what the colours are.
    QString notice;                              ///< Shown in a corner.
    std::vector<Quad> quads;
    std::vector<Quad> movingQuads; ///< A coarser set, drawn in their place while the camera moves.
    bool keepsCamera = false;      ///< The camera stays even if the number of clouds changes.
};

/// Lines and a label, drawn over all else.
struct Annotation {
    std::vector<Point3> points;
    QString label;
    bool closed = false;
    bool ringed = true; ///< Each point gets a ring.
    QColor labelBackground{0, 0, 0, 190};
    /// The normal of the surface that it lies on. From behind that, its lines are faint, and other surfaces hide them.
    std::optional<Point3> facing;
};

struct Pick {
    std::size_t cloud = 0; ///< An index into SceneContent::clouds.
    std::size_t point = 0;
    Point3 position{};
};

} // namespace thermarover::gui
