#pragma once

#include "asset_store.hpp"

#include "thermarover/project/project.hpp"

/// The kinds of asset. Each `write` returns the entry for project.json, which is null for an absent asset.
namespace thermarover::project {

/// The JSON of a value, or null if there is none.
template <typename Value>
Json toJsonOrNull(const std::optional<Value>& value) {
    if (!value) {
        return nullptr;
    }
    return toJson(*value);
}

Json write(const Asset<FloorPlan>& plan, AssetWriter& assets);
Json write(const Asset<PointCloud>& cloud, AssetWriter& assets, const Progress& progress);
Json write(const Asset<PatchModel>& patches, std::size_t points, AssetWriter& assets);
Json write(const Asset<CameraImage>& image, AssetWriter& assets);
Json write(const Lazy<Samples>& samples, AssetWriter& assets);
Json writeWeather(const Asset<std::string>& text, AssetWriter& assets);

/// Nearly everything needs the plans, so they are read at once.
Asset<FloorPlan> openPlanAsset(const JsonValue& entry, const AssetReader& assets);
Asset<PointCloud> openCloudAsset(const JsonValue& entry, const AssetReader& assets);
Asset<PatchModel> openPatchAsset(const JsonValue& entry, std::size_t points, const AssetReader& assets);
Asset<CameraImage> openImageAsset(const JsonValue& entry, const AssetReader& assets);
Asset<std::string> openWeatherAsset(const JsonValue& name, const AssetReader& assets);
/// Of a file that is cut short, the readings that are left can still be used.
Lazy<Samples> openSamplesAsset(const JsonValue& name, const AssetReader& assets);

} // namespace thermarover::project
