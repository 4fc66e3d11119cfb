#include "thermarover/cloud/cloud_builder.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

/// Some scanners mark a missing return with the largest number that they can write.
constexpr double farthestPoint = 1e12;

/// Metres. Up to this offset a float keeps half a millimetre.
constexpr float farthestExactOffset = 8192;

Point3 nearestKilometre(Point3 point) {
    constexpr double kilometre = 1000;
    for (double& coordinate : point) {
        // Adding zero turns -0 into 0.
        coordinate = std::round(coordinate / kilometre) * kilometre + 0.0;
    }
    return point;
}

/// NaN if the value is too large for a float.
float narrowed(double value) {
    if (std::abs(value) <= std::numeric_limits<float>::max()) {
        return static_cast<float>(value);
    }
    return std::numeric_limits<float>::quiet_NaN();
}

/// From 0xRRGGBB. A value that is no such number gives black.
Rgb unpackedColour(double value) {
    if (!(std::abs(value) < 0x1p33)) {
        return {};
    }
    const auto packed = static_cast<std::int64_t>(value);
    return {static_cast<std::uint8_t>(packed >> 16), static_cast<std::uint8_t>(packed >> 8),
            static_cast<std::uint8_t>(packed)};
}

/// The factor that takes colour channels to bytes. They come as fractions, bytes or 16-bit numbers.
float byteScaleFor(float brightest, bool wholeNumbers) {
    if (brightest > 255) {
        return 1.0F / 257;
    }
    if (brightest <= 1 && !wholeNumbers) {
        return 255;
    }
    return 1;
}

/// NaN gives zero.
std::uint8_t clampedToByte(float value) {
    if (value > 0) {
        return static_cast<std::uint8_t>(std::lround(std::min(value, 255.0F)));
    }
    return 0;
}

} // namespace

bool isPackedColourName(std::string_view column) {
    const std::string name = lowerCase(column);
    return name == "rgb" || name == "rgba";
}

CloudBuilder::CloudBuilder(const std::vector<std::string>& columns, std::size_t expectedRows) {
    for (int column = 0; column < std::ssize(columns); ++column) {
        const std::string name = lowerCase(columns[column]);
        if (name.size() == 1 && name[0] >= 'x' && name[0] <= 'z' && axisColumns_[name[0] - 'x'] < 0) {
            axisColumns_[name[0] - 'x'] = column;
        } else if (isPackedColourName(name)) {
            packedColourColumn_ = column;
            cloud_.colours.reserve(expectedRows);
        } else if (name != "_") {
            std::string unique = columns[column];
            while (cloud_.findField(unique) != nullptr) {
                unique += "_again";
            }
            fieldColumns_.push_back(column);
            cloud_.fields.push_back({unique});
            cloud_.fields.back().values.reserve(expectedRows);
        }
    }
    for (int axis = 0; axis < 3; ++axis) {
        if (axisColumns_[axis] < 0) {
            throw InputError(std::string("the points have no ") + "xyz"[axis] + " coordinate",
                             "Export the scan with x, y and z.");
        }
    }
    cloud_.offsets.reserve(expectedRows);
}

void CloudBuilder::addRow(std::span<const double> row) {
    const Point3 point{row[axisColumns_[0]], row[axisColumns_[1]], row[axisColumns_[2]]};
    if (!std::all_of(point.begin(), point.end(), [](double value) { return std::abs(value) < farthestPoint; })) {
        cloud_.skipped.push_back(static_cast<std::uint32_t>(cloud_.size() + cloud_.skipped.size()));
        return;
    }
    if (!hasOrigin_ && point != Point3{}) {
        chooseOrigin(point);
    }
    const Offset3& offset = cloud_.offsets.emplace_back(offsetFrom(cloud_.origin, point));
    if (std::abs(offset[0]) + std::abs(offset[1]) + std::abs(offset[2]) > farthestExactOffset && point != Point3{}) {
        farPoints_.emplace_back(cloud_.size() - 1, point);
    }
    for (std::size_t field = 0; field < fieldColumns_.size(); ++field) {
        cloud_.fields[field].values.push_back(narrowed(row[fieldColumns_[field]]));
    }
    if (packedColourColumn_ >= 0) {
        cloud_.colours.push_back(unpackedColour(row[packedColourColumn_]));
    }
}

void CloudBuilder::addFace(std::span<const double> corners) {
    const std::vector<std::uint32_t>& skipped = cloud_.skipped;
    Triangle triangle{};
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        if (!(corners[corner] >= 0 && corners[corner] < static_cast<double>(cloud_.size() + skipped.size()))) {
            throw InputError("a face names a vertex that the file does not have", "Export the mesh again.");
        }
        const auto row = static_cast<std::uint32_t>(corners[corner]);
        const auto later = std::lower_bound(skipped.begin(), skipped.end(), row);
        if (later != skipped.end() && *later == row) {
            return;
        }
        const std::uint32_t vertex = row - static_cast<std::uint32_t>(later - skipped.begin());
        // A polygon becomes a fan of triangles round its first corner.
        if (corner == 0) {
            triangle[0] = vertex;
        }
        triangle[1] = triangle[2];
        triangle[2] = vertex;
        if (corner >= 2) {
            cloud_.faces.push_back(triangle);
        }
    }
}

PointCloud CloudBuilder::finish() && {
    if (cloud_.offsets.empty() && cloud_.skipped.empty()) {
        throw InputError("the file holds no points", "Export the scan again.");
    }
    if (cloud_.offsets.empty()) {
        throw InputError("none of the points has a finite position", "Export the scan again.");
    }
    moveOriginToBulk();
    joinColourChannels();
    return std::move(cloud_);
}

/// Zero points, which scanners write for no return, say nothing about where the scan lies.
void CloudBuilder::chooseOrigin(const Point3& point) {
    hasOrigin_ = true;
    cloud_.origin = nearestKilometre(point);
    std::ranges::fill(cloud_.offsets, offsetFrom(cloud_.origin, {}));
}

/// The first point may be a stray, far from all the others.
void CloudBuilder::moveOriginToBulk() {
    if (2 * farPoints_.size() <= cloud_.size()) {
        return;
    }
    Point3 median{};
    for (int axis = 0; axis < 3; ++axis) {
        const auto middle = farPoints_.begin() + std::ssize(farPoints_) / 2;
        std::ranges::nth_element(farPoints_, middle, {}, [&](const auto& far) { return far.second[axis]; });
        median[axis] = middle->second[axis];
    }
    const Point3 origin = nearestKilometre(median);
    for (std::size_t point = 0; point < cloud_.size(); ++point) {
        cloud_.offsets[point] = offsetFrom(origin, cloud_.position(point));
    }
    for (const auto& [point, position] : farPoints_) {
        cloud_.offsets[point] = offsetFrom(origin, position);
    }
    cloud_.origin = origin;
}

void CloudBuilder::joinColourChannels() {
    constexpr std::array<std::string_view, 3> channelNames{"red", "green", "blue"};
    std::array<std::vector<ScalarField>::iterator, 3> channels;
    float brightest = 0;
    bool whole = true;
    for (int channel = 0; channel < 3; ++channel) {
        channels[channel] = std::find_if(cloud_.fields.begin(), cloud_.fields.end(), [&](const ScalarField& field) {
            const std::string name = lowerCase(field.name);
            const std::string_view wanted = channelNames[channel];
            return name == wanted || name == wanted.substr(0, 1) || name == "diffuse_" + std::string(wanted);
        });
        if (channels[channel] == cloud_.fields.end() || !cloud_.colours.empty()) {
            return;
        }
        for (const float value : channels[channel]->values) {
            brightest = std::max(brightest, value);
            whole = whole && value == std::floor(value);
        }
    }
    const float scale = byteScaleFor(brightest, whole);
    cloud_.colours.resize(cloud_.size());
    for (int channel = 0; channel < 3; ++channel) {
        for (std::size_t point = 0; point < cloud_.size(); ++point) {
            cloud_.colours[point][channel] = clampedToByte(channels[channel]->values[point] * scale);
        }
        channels[channel]->values.clear();
    }
    std::erase_if(cloud_.fields, [](const ScalarField& field) { return field.values.empty(); });
}

} // namespace thermarover
