#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/project.hpp"

#include <nlohmann/json.hpp>

#include <functional>
#include <set>

namespace thermarover::project {

/// The JSON of a value, or null if there is none.
template <typename Value>
Json toJsonOrNull(const std::optional<Value>& value) {
    if (!value) {
        return nullptr;
    }
    return toJson(*value);
}

/// Writes a project's assets into its folder. Each call returns the entry for project.json, which is null for an absent
/// asset.
class AssetWriter {
public:
    explicit AssetWriter(std::filesystem::path folder);

    Json write(const Asset<FloorPlan>& plan);
    Json write(const Asset<PointCloud>& cloud, const Progress& progress);

    Json write(const Asset<PatchModel>& patches);
    Json write(const Asset<CameraImage>& image);
    Json write(const Samples& samples);
    Json writeWeather(const Asset<std::string>& text);

    /// Deletes the assets of earlier saves that were not asked for this time. Other files are left alone.
    void removeUnused() const;

private:
    /// Marks an asset's file as used, has `writeTo` write it unless it exists, and returns its name for project.json.
    std::string store(const std::string& id, const char* ending,
                      const std::function<void(const std::filesystem::path&)>& writeTo);

    std::filesystem::path folder_;
    std::set<std::filesystem::path> used_;
};

Asset<FloorPlan> readPlanAsset(const JsonValue& entry, const std::filesystem::path& folder);
Asset<PointCloud> readCloudAsset(const JsonValue& entry, const std::filesystem::path& folder, const Progress& progress);

Asset<PatchModel> readPatchAsset(const JsonValue& entry, const std::filesystem::path& folder, const PointCloud& cloud);

Asset<CameraImage> readImageAsset(const JsonValue& entry, const std::filesystem::path& folder);

Asset<std::string> readWeatherAsset(const JsonValue& name, const std::filesystem::path& folder);
std::shared_ptr<const Samples> readSamplesAsset(const JsonValue& name, const std::filesystem::path& folder);

} // namespace thermarover::project
