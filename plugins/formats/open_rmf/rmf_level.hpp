#pragma once

#include "thermarover/extension/formats.hpp"
#include "thermarover/yaml/yaml_value.hpp"

namespace thermarover {

/// One level of a building.yaml, with the way from its own coordinates to the map.
class RmfLevel {
public:
    /// `pixels` says that the coordinates are a picture's, y down.
    RmfLevel(std::string name, YamlValue yaml, bool pixels);

    const std::string& name() const { return name_; }
    const YamlValue& yaml() const { return yaml_; }
    double elevation() const;

    /// Takes the scale from the level's measurements. False if it has none.
    bool scaleByMeasurements();
    void setScale(double metresPerUnit) { placement_.scale = metresPerUnit; }
    double scale() const { return placement_.scale; }
    /// Takes scale, turn and shift from the fiducials shared with `reference`. False if there are fewer than two.
    bool alignTo(const RmfLevel& reference);

    Point2 toMap(Point2 own) const { return placement_ * upright(own); }
    /// The vertex that `index` names, in the map. Throws InputError if there is none.
    Point2 vertex(const YamlValue& index) const;
    std::size_t vertexNumber(const YamlValue& index) const;
    const std::vector<YamlValue>& vertices() const { return vertices_; }

    /// The level's floors and walls as a plan, over its drawing if that can be read. Nothing if it has neither.
    std::optional<FloorPlan> plan(const std::filesystem::path& folder, Warnings& warnings) const;

private:
    Point2 upright(Point2 own) const { return {own.x, pixels_ ? -own.y : own.y}; }
    std::map<std::string, Point2> fiducials() const;
    void addBackdrop(FloorPlan& plan, const std::filesystem::path& folder, Warnings& warnings) const;

    std::string name_;
    YamlValue yaml_;
    bool pixels_;
    std::vector<YamlValue> vertices_;
    Similarity2 placement_;
};

/// The x and y that an entry such as [x, y, z, name] starts with.
Point2 rmfPoint(const YamlValue& entry);

/// The items of an entry such as [i, j, {…}]. Throws InputError if there are fewer than `least`.
std::vector<YamlValue> rmfItems(const YamlValue& entry, std::size_t least);

/// A parameter of an entry whose last item maps names to [type, value].
std::optional<YamlValue> rmfParameter(const YamlValue& entry, std::string_view name);

} // namespace thermarover
