#pragma once

#include "e57_records.hpp"

#include "thermarover/cloud/point_cloud.hpp"

namespace thermarover::e57 {

/// One of a file's scans, and what its fields mean.
class Station {
public:
    /// Throws InputError if its points have no position.
    Station(const Pages& pages, const pugi::xml_node& scan);

    std::string_view guid() const { return scan_.child_value("guid"); }
    const Records& records() const { return records_; }
    bool hasColours() const { return colour_.has_value(); }
    /// Where the scanner stood. The pose of a scan that is neither a grid nor spherical may be a mere shift.
    std::optional<Point3> viewpoint() const;

    /// The names under which its measured values are kept, and those of the fields that are not.
    std::vector<std::string> valueNames() const;
    std::vector<std::string> textNames() const;

    /// Goes to the next point, of which the functions below then speak.
    void advance() { record_ = records_.next(); }
    /// In the file's frame. It is NaN for a beam that met nothing.
    Point3 position() const;
    /// The file says that only its direction is to be trusted, and yet gives it a range. `position` uses that range.
    bool hasDoubtfulRange() const;
    std::optional<Rgb> colour() const;
    /// By its index in `valueNames`. It is NaN if the file marks it as invalid.
    double value(std::size_t index) const;

private:
    using Triple = std::array<std::size_t, 3>;
    struct Value {
        std::string name;
        std::size_t field = 0;
        std::optional<std::size_t> invalid;
    };

    std::optional<Triple> find(const std::array<const char*, 3>& names) const;
    bool isSet(std::optional<std::size_t> flag) const { return flag && record_[*flag] != 0; }
    void findColourLimits(const Triple& channels);
    void findValues();

    pugi::xml_node scan_;
    Records records_;
    Pose3 scanToFile_;
    Triple position_{};
    bool isSpherical_ = false;
    std::optional<std::size_t> positionInvalid_;
    std::optional<Triple> colour_;
    std::optional<std::size_t> colourInvalid_;
    std::array<std::pair<double, double>, 3> colourLimits_{};
    std::optional<Triple> normal_;
    std::vector<Value> values_;
    std::span<const double> record_;
};

} // namespace thermarover::e57
