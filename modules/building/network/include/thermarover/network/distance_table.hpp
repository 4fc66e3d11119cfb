#pragma once

#include <filesystem>
#include <vector>

namespace thermarover {

/// A table of this many places takes 288 MB.
inline constexpr int mostTablePlaces = 6000;

/// What it takes to go from each of some places to each other. Places are numbered from 0.
class DistanceTable {
public:
    explicit DistanceTable(int places = 0, double fill = 0)
        : places_(places), values_(static_cast<std::size_t>(places) * places, fill) {}

    int size() const { return places_; }
    double& operator()(int from, int to) { return values_[static_cast<std::size_t>(from) * places_ + to]; }
    double operator()(int from, int to) const { return row(from)[to]; }
    const double* row(int from) const { return values_.data() + static_cast<std::size_t>(from) * places_; }

    /// Whether both directions are the same but for rounding.
    bool isSymmetric() const;
    /// Whether every entry is a whole number.
    bool isIntegral() const;
    DistanceTable transposed() const;

private:
    int places_;
    std::vector<double> values_;
};

/// Whether a file is in the TSPLIB format, by its ending or its first lines.
bool isTsplib(const std::filesystem::path& file);

/// Reads a TSP or ATSP file of TSPLIB, with the format's own rounding. City 1 is place 0.
DistanceTable readTsplib(const std::filesystem::path& file);

} // namespace thermarover
