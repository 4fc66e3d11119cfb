#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

#include <optional>

/// What a format plugin implements. Readers throw InputError for a bad file, and may run on any thread.
namespace thermarover {

struct PlanReadOptions {
    std::optional<double> resolution; ///< Metres a pixel, in place of what the file says.
};

struct PlanFile {
    FloorPlan plan;
    bool hasScale = true; ///< False if neither the file nor the options gave one; the resolution is then a guess.
    Warnings warnings;
};

class PlanReader {
public:
    virtual ~PlanReader() = default;
    virtual PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                              const Progress& progress) const = 0;
};

class CloudReader {
public:
    virtual ~CloudReader() = default;
    virtual PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const = 0;
};

class CloudWriter {
public:
    virtual ~CloudWriter() = default;
    /// Writes the file whole or not at all.
    virtual void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                            const Progress& progress) const = 0;
};

} // namespace thermarover
