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

struct SceneContent {
    std::vector<ShownCloud> clouds;
    bool pointsHidden = false; ///< They can still be picked.
    std::optional<Legend> legend;
    std::optional<ColourScale> temperatureScale; ///< In degrees Celsius, if that is what the colours are.
    QString notice;                              ///< Shown in a corner.
    std::vector<Quad> quads;
    std::vector<Quad> movingQuads; ///< Fewer that stand for them while the camera moves.
    bool keepsCamera = false;      ///< Even if it has more or fewer clouds than the last.
};

/// Lines and a label, drawn over all else.
struct Annotation {
    std::vector<Point3> points;
    QString label;
    bool closed = false;
    bool ringed = true;          ///< Each point gets a ring.
    QColor ground{0, 0, 0, 190}; ///< Of the label.
    /// The normal of the surface that it lies on. From behind that, its lines are faint.
    std::optional<Point3> facing;
};

struct Pick {
    std::size_t cloud = 0; ///< Its place in the content.
    std::size_t point = 0;
    Point3 position{};
};

} // namespace thermarover::gui
