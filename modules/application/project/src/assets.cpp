#include "assets.hpp"

#include "patch_file.hpp"
#include "plan_model_json.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <fmt/format.h>

#include <cstring>

namespace thermarover::project {
namespace fs = std::filesystem;
namespace {

constexpr int longestImageSide = 100'000'000;

/// Those of an entry's members that are there. The first names the asset.
std::vector<JsonValue> fileNamesIn(const JsonValue& entry, std::initializer_list<const char*> keys) {
    std::vector<JsonValue> names;
    for (const char* key : keys) {
        if (const auto name = entry.find(key)) {
            names.push_back(*name);
        }
    }
    if (names.empty()) {
        entry.fail("it names no file", "Restore project.json from a copy.");
    }
    return names;
}

/// Reads an asset now. If that fails, it is marked as damaged.
template <typename Data>
const Data* loadOrMark(const Asset<Data>& asset) {
    try {
        return &*asset;
    } catch (const InputError&) {
        return nullptr;
    }
}

Json labelToJson(const PlanLabel& label) {
    return {{"text", label.text}, {"position", toJson(label.position)}, {"kind", planLabelKindNames(label.kind)}};
}

std::shared_ptr<const void> loadPlan(const JsonValue& entry, const fs::path& folder) {
    FloorPlan plan{.shades = readGreyImage(assetPath(entry["file"], folder)).grey,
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
    return std::make_shared<const FloorPlan>(std::move(plan));
}

std::shared_ptr<const void> loadCloud(const JsonValue& entry, const fs::path& folder) {
    return std::make_shared<const PointCloud>(FormatRegistry::installed().readCloud(assetPath(entry["file"], folder)));
}

/// For an entry that does not state them. The file is one of our own, so its header is short and regular.
AssetFacts<PointCloud> factsInPlyHeader(const fs::path& file) {
    constexpr std::size_t longestHeader = 16384;
    const std::string start = readBytes(file, longestHeader);
    AssetFacts<PointCloud> facts;
    for (const std::string_view line : splitAt(std::string_view(start).substr(0, start.find("end_header")), '\n')) {
        const auto words = splitWords(line);
        if (words.size() == 3 && words[0] == "element" && words[1] == "vertex") {
            facts.points = static_cast<std::size_t>(std::clamp(parseTypedNumber(words[2]).value_or(0), 0.0, 1e12));
        } else if (words.size() == 3 && words[0] == "property" && words[2] == temperatureField) {
            facts.hasTemperatures = true;
        }
    }
    return facts;
}

AssetKind patchKind(std::size_t points) {
    return {[points](const JsonValue& entry, const fs::path& folder) {
        const fs::path file = assetPath(entry["file"], folder);
        return std::make_shared<const PatchModel>(
            blamingFile(file, [&] { return patchModelOf(readBytes(file), points); }));
    }};
}

CameraImage imageWithoutPixels(const JsonValue& entry) {
    CameraImage image{.radiometry = radiometryFromJson(entry["radiometry"]),
                      .model = entry.textOr("model"),
                      .serial = entry.textOr("serial"),
                      .time = entry.textOr("time"),
                      .fieldOfView = entry.numberOr("field_of_view", 0, 0, 179),
                      .frames = entry["frames"].integer(1, 1'000'000'000)};
    if (const auto curve = entry.find("curve")) {
        image.curve = sensorCurveFromJson(*curve);
    }
    return image;
}

std::shared_ptr<const void> loadImage(const JsonValue& entry, const fs::path& folder) {
    CameraImage image = imageWithoutPixels(entry);
    if (const auto photo = entry.find("photo")) {
        image.photo = readColourImage(assetPath(*photo, folder));
    }
    if (const auto photo = entry.find("packed_photo")) {
        image.packedPhoto = readBytes(assetPath(*photo, folder));
    }
    if (const auto shift = entry.find("photo_shift")) {
        image.photoShift = shift->point();
        image.photoZoom = entry["photo_zoom"].number(1, 100);
    }
    if (const auto values = entry.find("values")) {
        const fs::path file = assetPath(*values, folder);
        const std::string bytes = readBytes(file);
        const int width = entry["width"].integer(1, longestImageSide);
        const int height = entry["height"].integer(1, longestImageSide);
        if (bytes.size() != sizeof(float) * width * height) {
            throw InputError({file}, "the image is not of the size that the project says",
                             "Restore the project from a copy.");
        }
        image.values = {width, height};
        std::memcpy(image.values.values().data(), bytes.data(), bytes.size());
    }
    return std::make_shared<const CameraImage>(std::move(image));
}

std::shared_ptr<const void> loadWeather(const JsonValue& name, const fs::path& folder) {
    return std::make_shared<const std::string>(readBytes(assetPath(name, folder)));
}

/// The readings up to the first that no sensor could have given.
Samples soundSamplesIn(std::string_view bytes) {
    Samples samples(bytes.size() / sizeof(Sample));
    std::copy_n(bytes.data(), samples.size() * sizeof(Sample), reinterpret_cast<char*>(samples.data()));
    std::size_t sound = 0;
    while (sound < samples.size() && std::abs(samples[sound].time) < 1e12 && std::isfinite(samples[sound].value) &&
           (sound == 0 || samples[sound].time > samples[sound - 1].time)) {
        ++sound;
    }
    samples.resize(sound);
    return samples;
}

std::shared_ptr<const void> loadSamples(const JsonValue& name, const fs::path& folder) {
    const fs::path file = assetPath(name, folder);
    if (fs::file_size(file) == 0) {
        return std::make_shared<const Samples>();
    }
    const std::string bytes = readBytes(file);
    Samples samples = soundSamplesIn(bytes);
    if (samples.size() * sizeof(Sample) != bytes.size()) {
        throw InputError({file}, "the file of these readings is damaged", "Restore the project from a copy.");
    }
    return std::make_shared<const Samples>(std::move(samples));
}

} // namespace

Json write(const Asset<FloorPlan>& plan, AssetWriter& assets) {
    return assets.keep(plan.data.cell(), {loadPlan, false}, [&]() -> Json {
        const std::string picture =
            assets.store(plan.id, ".png", [&](const fs::path& file) { writePng(plan->shades, file); });
        Json backdrop;
        if (!plan->backdrop.empty()) {
            backdrop =
                assets.store(plan.id, ".backdrop.png", [&](const fs::path& file) { writePng(plan->backdrop, file); });
        }
        return {{"file", picture},
                {"backdrop", backdrop},
                {"exits", toJson(plan->exits)},
                {"resolution", plan->resolution},
                {"origin", toJson(plan->T_map_plan.position)},
                {"yaw_radians", plan->T_map_plan.yaw},
                {"labels", jsonList(plan->labels, labelToJson)},
                {"model", planModelToJson(plan->model)}};
    });
}

Asset<FloorPlan> openPlanAsset(const JsonValue& entry, const AssetReader& assets) {
    auto plan = assets.open<FloorPlan>(entry, fileNamesIn(entry, {"file", "backdrop"}), {loadPlan, false});
    loadOrMark(plan);
    return plan;
}

Json write(const Asset<PointCloud>& cloud, AssetWriter& assets, const Progress& progress) {
    Json entry = assets.keep(cloud.data.cell(), {loadCloud}, [&]() -> Json {
        const auto writeTo = [&](const fs::path& file) {
            FormatRegistry::installed().writeCloud(*cloud, file, progress);
        };
        return {{"file", assets.store(cloud.id, ".ply", writeTo)}};
    });
    if (cloud.facts.points > 0) {
        entry["points"] = cloud.facts.points;
        entry["temperatures"] = cloud.facts.hasTemperatures;
    }
    return entry;
}

Asset<PointCloud> openCloudAsset(const JsonValue& entry, const AssetReader& assets) {
    auto cloud = assets.open<PointCloud>(entry, fileNamesIn(entry, {"file"}), {loadCloud});
    if (const auto points = entry.find("points")) {
        cloud.facts = {static_cast<std::size_t>(points->number(0, 1e12)), entry["temperatures"].boolean()};
    } else if (cloud) {
        cloud.facts = factsInPlyHeader(assetPath(entry["file"], assets.folder()));
    }
    return cloud;
}

Json write(const Asset<PatchModel>& patches, std::size_t points, AssetWriter& assets) {
    return assets.keep(patches.data.cell(), patchKind(points), [&]() -> Json {
        const auto writeTo = [&](const fs::path& file) { writeFile(file, patchFileOf(*patches)); };
        return {{"file", assets.store(patches.id, ".patches", writeTo)}};
    });
}

Asset<PatchModel> openPatchAsset(const JsonValue& entry, std::size_t points, const AssetReader& assets) {
    return assets.open<PatchModel>(entry, fileNamesIn(entry, {"file"}), patchKind(points));
}

Json write(const Asset<CameraImage>& image, AssetWriter& assets) {
    return assets.keep(image.data.cell(), {loadImage}, [&] {
        Json json{{"model", image->model},
                  {"serial", image->serial},
                  {"time", image->time},
                  {"field_of_view", image->fieldOfView},
                  {"frames", image->frames},
                  {"radiometry", toJson(image->radiometry)},
                  {"curve", toJsonOrNull(image->curve)},
                  {"width", image->width()},
                  {"height", image->height()}};
        if (image->isThermal()) {
            const std::string_view bytes(reinterpret_cast<const char*>(image->values.values().data()),
                                         image->values.values().size_bytes());
            json["values"] = assets.store(image.id, ".floats", [&](const fs::path& file) { writeFile(file, bytes); });
        }
        if (image->photoZoom > 1) {
            json["photo_zoom"] = image->photoZoom;
            json["photo_shift"] = toJson(image->photoShift);
        }
        if (!image->packedPhoto.empty()) {
            json["packed_photo"] =
                assets.store(image.id, ".jpg", [&](const fs::path& file) { writeFile(file, image->packedPhoto); });
        }
        if (!image->photo.empty()) {
            json["photo"] = assets.store(image.id, ".png", [&](const fs::path& file) { writePng(image->photo, file); });
        }
        return json;
    });
}

Asset<CameraImage> openImageAsset(const JsonValue& entry, const AssetReader& assets) {
    auto image = assets.open<CameraImage>(entry, fileNamesIn(entry, {"values", "photo", "packed_photo"}), {loadImage});
    image.facts = AssetFacts<CameraImage>::of(imageWithoutPixels(entry));
    if (entry.find("width")) {
        image.facts.width = entry["width"].integer(1, longestImageSide);
        image.facts.height = entry["height"].integer(1, longestImageSide);
        image.facts.isThermal = entry.find("values").has_value();
    } else if (const CameraImage* photograph = loadOrMark(image)) {
        // Format 1 does not state the size of a photograph.
        image.facts = AssetFacts<CameraImage>::of(*photograph);
    }
    return image;
}

Json write(const Lazy<Samples>& samples, AssetWriter& assets) {
    return assets.keep(samples.cell(), {loadSamples}, [&]() -> Json {
        const std::string_view bytes(reinterpret_cast<const char*>(samples->data()), samples->size() * sizeof(Sample));
        // Readings have no id, so their file is named by its content.
        const std::string id = fmt::format("{:016x}", std::hash<std::string_view>{}(bytes));
        return assets.store(id, ".samples", [&](const fs::path& file) { writeFile(file, bytes); });
    });
}

Lazy<Samples> openSamplesAsset(const JsonValue& name, const AssetReader& assets) {
    const Asset<Samples> stored = assets.open<Samples>(name, {name}, {loadSamples});
    const std::shared_ptr<const StoredAsset> place = placesOf(*stored.data.cell()).front();
    const auto& [file, fingerprint] = place->parts.front();
    if (stored && fingerprint) {
        return stored.data;
    }
    std::string bytes;
    if (std::error_code absent; fs::file_size(file->path(), absent) > 0 && !absent) {
        bytes = readBytes(file->path());
    }
    std::string damage = stored.data.cell()->damage();
    if (stored) {
        // Format 1 has no hashes, but the name of such a file is one.
        if (fmt::format("{:016x}", std::hash<std::string_view>{}(bytes)) == stored.id) {
            return stored.data;
        }
        damage = name.text() + " is cut short or has changed";
    }
    Lazy<Samples> left(std::make_shared<const Samples>(soundSamplesIn(bytes)));
    if (fingerprint && fingerprint->bytes > bytes.size()) {
        const std::size_t saved = fingerprint->bytes / sizeof(Sample);
        damage += fmt::format(", so {} of {} are gone", saved - left->size(), counted(saved, "reading"));
    } else if (!left->empty()) {
        damage += fmt::format(", and has {} left", counted(left->size(), "reading"));
    }
    left.cell()->setDamage(damage);
    left.cell()->addStorage(place);
    return left;
}

Json writeWeather(const Asset<std::string>& text, AssetWriter& assets) {
    return assets.keep(text.data.cell(), {loadWeather, false}, [&]() -> Json {
        return assets.store(text.id, ".epw", [&](const fs::path& file) { writeFile(file, *text); });
    });
}

Asset<std::string> openWeatherAsset(const JsonValue& name, const AssetReader& assets) {
    return assets.open<std::string>(name, {name}, {loadWeather, false});
}

} // namespace thermarover::project
