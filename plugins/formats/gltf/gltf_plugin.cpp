#include "gltf_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

enum Component { UnsignedInt = 5125, Float = 5126 };
enum Target { Vertices = 34962, Indices = 34963 };

struct Document {
    /// Returns the accessor's number.
    template <typename Value>
    std::size_t add(const std::vector<Value>& values, std::size_t count, const char* type,
                    Component component = Float) {
        const std::size_t number = json["accessors"].size();
        json["bufferViews"].push_back({{"buffer", 0},
                                       {"byteOffset", bytes.size()},
                                       {"byteLength", values.size() * sizeof(Value)},
                                       {"target", static_cast<int>(component == Float ? Vertices : Indices)}});
        json["accessors"].push_back(
            {{"bufferView", number}, {"componentType", static_cast<int>(component)}, {"count", count}, {"type", type}});
        bytes.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value));
        return number;
    }

    Json json;
    std::string bytes;
};

float linearOf(std::uint8_t level) {
    const double share = level / 255.0;
    return static_cast<float>(share <= 0.04045 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4));
}

/// glTF has y up. It forbids NaN, so absolute zero stands for no temperature.
Json primitiveOf(const PointCloud& cloud, Document& document) {
    std::vector<Offset3> values;
    std::transform(cloud.offsets.begin(), cloud.offsets.end(), std::back_inserter(values), [](const Offset3& at) {
        return Offset3{at[0], at[2], -at[1]};
    });
    Json primitive{{"attributes", {{"POSITION", document.add(values, values.size(), "VEC3")}}},
                   {"material", 0},
                   {"mode", cloud.faces.empty() ? 0 : 4}};
    for (int axis = 0; axis < 3; ++axis) {
        const auto [least, most] = std::minmax_element(
            values.begin(), values.end(), [&](const Offset3& a, const Offset3& b) { return a[axis] < b[axis]; });
        document.json["accessors"][0]["min"].push_back((*least)[axis]);
        document.json["accessors"][0]["max"].push_back((*most)[axis]);
    }
    if (!cloud.colours.empty()) {
        std::transform(cloud.colours.begin(), cloud.colours.end(), values.begin(), [](const Rgb& colour) {
            return Offset3{linearOf(colour[0]), linearOf(colour[1]), linearOf(colour[2])};
        });
        primitive["attributes"]["COLOR_0"] = document.add(values, values.size(), "VEC3");
    }
    if (const ScalarField* field = cloud.findField(temperatureField)) {
        std::vector<float> temperatures = field->values;
        std::replace_if(
            temperatures.begin(), temperatures.end(), [](float value) { return !std::isfinite(value); },
            static_cast<float>(-zeroCelsius));
        primitive["attributes"]["_TEMPERATURE"] = document.add(temperatures, temperatures.size(), "SCALAR");
    }
    if (!cloud.faces.empty()) {
        primitive["indices"] = document.add(cloud.faces, 3 * cloud.faces.size(), "SCALAR", UnsignedInt);
    }
    return primitive;
}

} // namespace

void GltfPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                            const Progress& progress) const {
    progress.report(0, "Writing");
    Document document{Json::parse(
        R"({"asset": {"version": "2.0", "generator": "Thermarover"}, "extensionsUsed": ["KHR_materials_unlit"],
        "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "meshes": [{"primitives": []}],
        "materials": [{"doubleSided": true, "pbrMetallicRoughness": {"metallicFactor": 0}, "extensions": {"KHR_materials_unlit": {}}}]})")};
    Json primitive = primitiveOf(cloud, document);
    Json& json = document.json;
    json["meshes"][0]["primitives"].push_back(std::move(primitive));
    json["nodes"][0]["translation"] = {cloud.origin[0], cloud.origin[2], -cloud.origin[1]};
    json["buffers"].push_back({{"byteLength", document.bytes.size()}});
    if (lowerCase(file.extension().string()) == ".gltf") {
        json["buffers"][0]["uri"] = "data:application/octet-stream;base64," +
                                    QByteArray::fromStdString(document.bytes).toBase64().toStdString();
        writeFile(file, json.dump());
        return;
    }
    std::string text = json.dump();
    text.resize((text.size() + 3) / 4 * 4, ' ');
    std::string start = "glTF";
    for (const std::size_t number : {std::size_t{2}, 28 + text.size() + document.bytes.size(), text.size()}) {
        appendBytes(start, static_cast<std::uint32_t>(number));
    }
    start += "JSON" + text;
    appendBytes(start, static_cast<std::uint32_t>(document.bytes.size()));
    writeFile(file, start + std::string("BIN\0", 4) + document.bytes);
}

} // namespace thermarover
