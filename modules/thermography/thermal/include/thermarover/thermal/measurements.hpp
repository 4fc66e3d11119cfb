#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/grid.hpp"

#include <array>

namespace thermarover {

using Pixel = std::array<int, 2>; ///< Column and row.

/// Something drawn on an image to measure. Both ends belong to it; those of a spot are the same. An ellipse fills the
/// box between them, and a polygon has `corners` in their place.
struct ImageShape {
    enum class Kind { Spot, Box, Line, Ellipse, Polygon };

    Kind kind = Kind::Spot;
    Pixel from{};
    Pixel to{};
    std::vector<Pixel> corners;
    std::optional<double> emissivity; ///< Of what lies under it, in place of the image's.
    bool isReference = false;         ///< The other shapes of its image are given as differences from its mean.
    std::string note;

    bool isArea() const { return kind != Kind::Spot && kind != Kind::Line; }
    /// The points by which it is dragged into another form: its corners, or its ends.
    std::vector<Pixel> handles() const;
    void setHandles(const std::vector<Pixel>& handles);
    /// A ring through the middles of its outermost pixels; for a spot or a line, its ends.
    Polyline outline() const;

    friend bool operator==(const ImageShape&, const ImageShape&) = default;
};

inline constexpr EnumNames<ImageShape::Kind, 5> imageShapeKindNames{{"spot", "box", "line", "ellipse", "polygon"}};

Point2 middleOf(const Pixel& pixel);
Pixel pixelAt(Point2 point);
ImageShape polygonThrough(std::span<const Point2> corners);

/// Its pixels within an image of this size; those of a line in their order.
std::vector<Pixel> pixelsUnder(const ImageShape& shape, int width, int height);
std::vector<float> valuesUnder(const Grid<float>& image, const ImageShape& shape);

/// The coldest and the warmest pixel under a shape. Nothing if none has a value.
std::optional<std::array<Pixel, 2>> extremesUnder(const Grid<float>& image, const ImageShape& shape);

/// The kelvin by which a shape's mean lies above that of the reference among `shapes`. Nothing without one.
std::optional<double> differenceFromReference(const Grid<float>& image, const ImageShape& shape,
                                              std::span<const ImageShape> shapes);

/// Of the finite values. Without any, `count` is zero and the rest is NaN.
struct Statistics {
    std::size_t count = 0;
    double least = 0;
    double mean = 0;
    double most = 0;
    double deviation = 0;
};

Statistics statisticsOf(std::span<const float> values);

} // namespace thermarover
