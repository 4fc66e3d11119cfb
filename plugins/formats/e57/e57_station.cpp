#include "e57_station.hpp"

#include "e57_elements.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

namespace thermarover::e57 {
namespace {

constexpr double notMeasured = std::numeric_limits<double>::quiet_NaN();
constexpr std::array<const char*, 3> colourFields{"colorRed", "colorGreen", "colorBlue"};

/// Whether a field of the standard is something other than a value to keep.
bool hasOwnUse(std::string_view name) {
    static const std::set<std::string_view> names{
        "cartesianX",     "cartesianY",       "cartesianZ",         "cartesianInvalidState",
        "sphericalRange", "sphericalAzimuth", "sphericalElevation", "sphericalInvalidState",
        "colorRed",       "colorGreen",       "colorBlue",          "isColorInvalid",
        "rowIndex",       "columnIndex",      "isIntensityInvalid", "isTimeStampInvalid"};
    return names.contains(name);
}

} // namespace

Station::Station(const Pages& pages, const pugi::xml_node& scan)
    : scan_(scan),
      records_(pages, scan.child("points")),
      scanToFile_(poseOf(scan)),
      colour_(find(colourFields)),
      colourInvalid_(records_.find("isColorInvalid")),
      normal_(find({"nor:normalX", "nor:normalY", "nor:normalZ"})) {
    if (const auto cartesian = find({"cartesianX", "cartesianY", "cartesianZ"})) {
        position_ = *cartesian;
        positionInvalid_ = records_.find("cartesianInvalidState");
    } else if (const auto spherical = find({"sphericalRange", "sphericalAzimuth", "sphericalElevation"})) {
        position_ = *spherical;
        positionInvalid_ = records_.find("sphericalInvalidState");
        isSpherical_ = true;
    } else if (records_.size() > 0) {
        throw InputError("the points of a scan have no position", "Export it with x, y and z.");
    }
    if (colour_) {
        findColourLimits(*colour_);
    }
    findValues();
}

std::optional<Station::Triple> Station::find(const std::array<const char*, 3>& names) const {
    Triple fields{};
    for (int part = 0; part < 3; ++part) {
        const std::optional<std::size_t> field = records_.find(names[part]);
        if (!field) {
            return std::nullopt;
        }
        fields[part] = *field;
    }
    return fields;
}

/// The scan's own limits hold before those of the fields' types.
void Station::findColourLimits(const Triple& channels) {
    for (int channel = 0; channel < 3; ++channel) {
        const pugi::xml_node type = records_.fields()[channels[channel]].prototype();
        const auto limit = [&](const std::string& end) {
            return numberOf(scan_.child("colorLimits").child((colourFields[channel] + end).c_str()));
        };
        const double scale = realAttribute(type, "scale", 1);
        const double offset = realAttribute(type, "offset", 0);
        const double usualWhite = std::string_view(type.attribute("type").value()) == "Float" ? 1 : 255;
        colourLimits_[channel] = {realAttribute(type, "minimum", 0) * scale + offset,
                                  realAttribute(type, "maximum", usualWhite) * scale + offset};
        if (limit("Maximum") > limit("Minimum")) {
            colourLimits_[channel] = {limit("Minimum"), limit("Maximum")};
        }
    }
}

void Station::findValues() {
    for (std::size_t field = 0; field < records_.fields().size(); ++field) {
        const std::string name = records_.fields()[field].prototype().name();
        if (hasOwnUse(name) || records_.fields()[field].isText()) {
            continue;
        }
        // An extension's fields lose its prefix.
        Value value{name.substr(name.find(':') + 1), field};
        if (name == "intensity") {
            value.invalid = records_.find("isIntensityInvalid");
        } else if (name == "timeStamp") {
            value.invalid = records_.find("isTimeStampInvalid");
        }
        values_.push_back(std::move(value));
    }
}

std::optional<Point3> Station::viewpoint() const {
    if (records_.find("sphericalRange") || records_.find("columnIndex")) {
        return scanToFile_.translation;
    }
    return std::nullopt;
}

std::vector<std::string> Station::valueNames() const {
    std::vector<std::string> names;
    std::ranges::transform(values_, std::back_inserter(names), &Value::name);
    return names;
}

std::vector<std::string> Station::textNames() const {
    std::vector<std::string> names;
    for (const FieldStream& field : records_.fields()) {
        if (field.isText()) {
            names.emplace_back(field.prototype().name());
        }
    }
    return names;
}

bool Station::hasDoubtfulRange() const {
    constexpr double directionOnly = 1;
    return isSpherical_ && positionInvalid_ && record_[*positionInvalid_] == directionOnly && record_[position_[0]] > 0;
}

Point3 Station::position() const {
    if (isSet(positionInvalid_) && !hasDoubtfulRange()) {
        return {notMeasured, notMeasured, notMeasured};
    }
    const Point3 stored{record_[position_[0]], record_[position_[1]], record_[position_[2]]};
    if (!isSpherical_) {
        return scanToFile_ * stored;
    }
    const auto [range, azimuth, elevation] = stored;
    const double across = range * std::cos(elevation);
    return scanToFile_ * Point3{across * std::cos(azimuth), across * std::sin(azimuth), range * std::sin(elevation)};
}

std::optional<Rgb> Station::colour() const {
    if (!colour_ || isSet(colourInvalid_)) {
        return std::nullopt;
    }
    Rgb colour{};
    for (int channel = 0; channel < 3; ++channel) {
        const auto [black, white] = colourLimits_[channel];
        const double share = (record_[(*colour_)[channel]] - black) / (white - black);
        if (share > 0) {
            colour[channel] = static_cast<std::uint8_t>(std::lround(255 * std::min(share, 1.0)));
        }
    }
    return colour;
}

double Station::value(std::size_t index) const {
    const Value& value = values_[index];
    if (isSet(value.invalid)) {
        return notMeasured;
    }
    if (normal_) {
        const Triple& fields = *normal_;
        if (const auto* axis = std::ranges::find(fields, value.field); axis != fields.end()) {
            const Point3 normal{record_[fields[0]], record_[fields[1]], record_[fields[2]]};
            return scanToFile_.rotate(normal)[axis - fields.begin()];
        }
    }
    return record_[value.field];
}

} // namespace thermarover::e57
