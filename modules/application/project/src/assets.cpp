#include "assets.hpp"

#include "patch_file.hpp"
#include "plan_model_json.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstring>

namespace thermarover::project {
namespace fs = std::filesystem;
namespace {

constexpr const char* assetFolderName = "assets";

bool hasAssetName(const fs::path& file) {
    const std::string id = file.stem().stem().string();
    return id.size() == newAssetId().size() && id.find_first_not_of("0123456789abcdef") == std::string::npos &&
           has({".png", ".ply", ".patches", ".floats", ".samples", ".epw"}, file.extension().string());
}

/// A project may come from anyone, so it can only name files in its own assets folder.
fs::path assetPath(const JsonValue& name, const fs::path& folder) {
    const fs::path relative = name.text();
    if (relative.parent_path() != assetFolderName || !hasAssetName(relative)) {
        name.fail(inQuotes(relative.string()) + " is not one of the project's assets",
                  "Restore project.json from a copy.");
    }
    if (!fs::exists(folder / relative)) {
        name.fail(inQuotes(relative.string()) + " is missing", "Copy the project's whole folder, with its assets.");
    }
    return folder / relative;
}

Json labelToJson(const PlanLabel& label) {
    return {{"text", label.text}, {"position", toJson(label.position)}, {"kind", planLabelKindNames(label.kind)}};
}

} // namespace

AssetWriter::AssetWriter(fs::path folder) : folder_(std::move(folder)) {
    createFolder(folder_ / assetFolderName);
}

std::string AssetWriter::store(const std::string& id, const char* ending,
                               const std::function<void(const fs::path&)>& writeTo) {
    const fs::path relative = fs::path(assetFolderName) / (id + ending);
    used_.insert(relative.filename());
    if (!fs::exists(folder_ / relative)) {
        writeTo(folder_ / relative);
    }
    return relative.generic_string();
}

Json AssetWriter::write(const Asset<FloorPlan>& plan) {
    if (!plan) {
        return nullptr;
    }
    Json backdrop;
    if (!plan->backdrop.empty()) {
        backdrop = store(plan.id, ".backdrop.png", [&](const fs::path& file) { writePng(plan->backdrop, file); });
    }
    return {{"file", store(plan.id, ".png", [&](const fs::path& file) { writePng(plan->shades, file); })},
            {"backdrop", backdrop},
            {"exits", toJson(plan->exits)},
            {"resolution", plan->resolution},
            {"origin", toJson(plan->T_map_plan.position)},
            {"yaw_radians", plan->T_map_plan.yaw},
            {"labels", jsonList(plan->labels, labelToJson)},
            {"model", planModelToJson(plan->model)}};
}

Json AssetWriter::write(const Asset<PointCloud>& cloud, const Progress& progress) {
    if (!cloud) {
        return nullptr;
    }
    const auto writeTo = [&](const fs::path& file) { FormatRegistry::installed().writeCloud(*cloud, file, progress); };
    return {{"file", store(cloud.id, ".ply", writeTo)}};
}

Json AssetWriter::write(const Asset<PatchModel>& patches) {
    if (!patches) {
        return nullptr;
    }
    const auto writeTo = [&](const fs::path& file) { writeFile(file, patchFileOf(*patches)); };
    return {{"file", store(patches.id, ".patches", writeTo)}};
}

Json AssetWriter::write(const Asset<CameraImage>& image) {
    Json json{{"model", image->model},
              {"serial", image->serial},
              {"time", image->time},
              {"field_of_view", image->fieldOfView},
              {"frames", image->frames},
              {"radiometry", toJson(image->radiometry)},
              {"curve", toJsonOrNull(image->curve)}};
    if (image->isThermal()) {
        const std::string_view bytes(reinterpret_cast<const char*>(image->values.values().data()),
                                     image->values.values().size_bytes());
        json["values"] = store(image.id, ".floats", [&](const fs::path& file) { writeFile(file, bytes); });
        json["width"] = image->width();
        json["height"] = image->height();
    }
    if (!image->photo.empty()) {
        json["photo"] = store(image.id, ".png", [&](const fs::path& file) { writePng(image->photo, file); });
    }
    return json;
}

Json AssetWriter::write(const Samples& samples) {
    const std::string_view bytes(reinterpret_cast<const char*>(samples.data()), samples.size() * sizeof(Sample));
    // Readings have no id, so their file is named by its content.
    const std::string id = fmt::format("{:016x}", std::hash<std::string_view>{}(bytes));
    return store(id, ".samples", [&](const fs::path& file) { writeFile(file, bytes); });
}

std::shared_ptr<const Samples> readSamplesAsset(const JsonValue& name, const fs::path& folder) {
    const std::string bytes = readBytes(assetPath(name, folder));
    Samples samples(bytes.size() / sizeof(Sample));
    std::copy_n(bytes.data(), samples.size() * sizeof(Sample), reinterpret_cast<char*>(samples.data()));
    const bool finite = std::all_of(samples.begin(), samples.end(), [](const Sample& each) {
        return std::abs(each.time) < 1e12 && std::isfinite(each.value);
    });
    if (bytes.size() % sizeof(Sample) != 0 || !finite || tidy(samples) > 0) {
        name.fail("the file of these readings is damaged", "Restore the project from a copy.");
    }
    return std::make_shared<const Samples>(std::move(samples));
}

Json AssetWriter::writeWeather(const Asset<std::string>& text) {
    if (!text) {
        return nullptr;
    }
    return store(text.id, ".epw", [&](const fs::path& file) { writeFile(file, *text); });
}

Asset<std::string> readWeatherAsset(const JsonValue& name, const fs::path& folder) {
    const fs::path file = assetPath(name, folder);
    return {file.stem().string(), std::make_shared<const std::string>(readBytes(file))};
}

void AssetWriter::removeUnused() const {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / assetFolderName, ignored)) {
        if (hasAssetName(entry.path()) && !used_.contains(entry.path().filename())) {
            fs::remove(entry.path(), ignored);
        }
    }
}

Asset<FloorPlan> readPlanAsset(const JsonValue& entry, const fs::path& folder) {
    const fs::path file = assetPath(entry["file"], folder);
    FloorPlan plan{.shades = readGreyImage(file).grey,
                   .resolution = entry["resolution"].number(finestResolution, coarsestResolution),
                   .T_map_plan = {entry["origin"].point(), entry["yaw_radians"].number()}};
    if (const auto backdrop = entry.find("backdrop")) {
        plan.backdrop = readGreyImage(assetPath(*backdrop, folder)).grey;
        if (plan.backdrop.width() != plan.shades.width() || plan.backdrop.height() != plan.shades.height()) {
            backdrop->fail("the backdrop is not the size of its plan", "Restore the project from a copy.");
        }
    }
    plan.exits = entry["exits"].polyline();
    if (const auto model = entry.find("model")) {
        plan.model = planModelFromJson(*model);
    }
    for (const JsonValue& label : entry.items("labels")) {
        plan.labels.push_back({label["text"].text(), label["position"].point(),
                               planLabelKindNames.find(label.textOr("kind")).value_or(PlanLabel::Kind::Note)});
    }
    return {file.stem().string(), std::make_shared<const FloorPlan>(std::move(plan))};
}

Asset<PointCloud> readCloudAsset(const JsonValue& entry, const fs::path& folder, const Progress& progress) {
    const fs::path file = assetPath(entry["file"], folder);
    return {file.stem().string(),
            std::make_shared<const PointCloud>(FormatRegistry::installed().readCloud(file, progress))};
}

Asset<PatchModel> readPatchAsset(const JsonValue& entry, const fs::path& folder, const PointCloud& cloud) {
    const fs::path file = assetPath(entry["file"], folder);
    return {file.stem().string(), std::make_shared<const PatchModel>(
                                      blamingFile(file, [&] { return patchModelOf(readBytes(file), cloud.size()); }))};
}

Asset<CameraImage> readImageAsset(const JsonValue& entry, const fs::path& folder) {
    CameraImage image{.radiometry = radiometryFromJson(entry["radiometry"]),
                      .model = entry.textOr("model"),
                      .serial = entry.textOr("serial"),
                      .time = entry.textOr("time"),
                      .fieldOfView = entry.numberOr("field_of_view", 0, 0, 179),
                      .frames = entry["frames"].integer(1, 1'000'000'000)};
    if (const auto curve = entry.find("curve")) {
        image.curve = sensorCurveFromJson(*curve);
    }
    if (const auto photo = entry.find("photo")) {
        image.photo = readColourImage(assetPath(*photo, folder));
    }
    // The asset's id is the name of its temperatures' file, or of its photograph's if it has none.
    const bool isThermal = entry.find("values").has_value();
    const fs::path file = assetPath(entry[isThermal ? "values" : "photo"], folder);
    if (isThermal) {
        const std::string bytes = readBytes(file);
        const int width = entry["width"].integer(1, 100'000'000);
        const int height = entry["height"].integer(1, 100'000'000);
        if (bytes.size() != sizeof(float) * width * height) {
            throw InputError({file}, "the image is not of the size that the project says",
                             "Restore the project from a copy.");
        }
        image.values = {width, height};
        std::memcpy(image.values.values().data(), bytes.data(), bytes.size());
    }
    return {file.stem().string(), std::make_shared<const CameraImage>(std::move(image))};
}

} // namespace thermarover::project
