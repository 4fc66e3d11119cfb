#include "gltf_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/core/text.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

// The numbers are those of the glTF 2.0 specification.
constexpr int unsignedIntComponent = 5125;
constexpr int floatComponent = 5126;
constexpr int vertexBufferTarget = 34962;
constexpr int indexBufferTarget = 34963;
constexpr int pointsMode = 0;
constexpr int trianglesMode = 4;

/// The JSON of a glTF file and its one buffer. The adding functions return the number of the new accessor.
struct Document {
    template <typename Value>
    std::size_t addAttribute(const std::vector<Value>& values, const char* type) {
        return addAccessor(values, values.size(), type, floatComponent, vertexBufferTarget);
    }

    std::size_t addIndices(const std::vector<Triangle>& faces) {
        return addAccessor(faces, 3 * faces.size(), "SCALAR", unsignedIntComponent, indexBufferTarget);
    }

    template <typename Value>
    std::size_t addAccessor(const std::vector<Value>& values, std::size_t count, const char* type, int component,
                            int target) {
        const std::size_t number = json["accessors"].size();
        const std::size_t length = values.size() * sizeof(Value);
        json["bufferViews"].push_back(
            {{"buffer", 0}, {"byteOffset", bytes.size()}, {"byteLength", length}, {"target", target}});
        json["accessors"].push_back(
            {{"bufferView", number}, {"componentType", component}, {"count", count}, {"type", type}});
        bytes.append(reinterpret_cast<const char*>(values.data()), length);
        return number;
    }

    Json json;
    std::string bytes;
};

/// glTF's vertex colours are linear, and ours are sRGB.
float linearOf(std::uint8_t level) {
    const double share = level / 255.0;
    if (share <= 0.04045) {
        return static_cast<float>(share / 12.92);
    }
    return static_cast<float>(std::pow((share + 0.055) / 1.055, 2.4));
}

/// glTF has y up. It forbids NaN, so absolute zero stands for no temperature.
Json primitiveOf(const PointCloud& cloud, Document& document) {
    std::vector<Offset3> values;
    std::transform(cloud.offsets.begin(), cloud.offsets.end(), std::back_inserter(values), [](const Offset3& at) {
        return Offset3{at[0], at[2], -at[1]};
    });
    Json primitive{
        {"attributes", {{"POSITION", document.addAttribute(values, "VEC3")}}}, {"material", 0}, {"mode", pointsMode}};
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
        primitive["attributes"]["COLOR_0"] = document.addAttribute(values, "VEC3");
    }
    if (const ScalarField* field = cloud.findField(temperatureField)) {
        std::vector<float> temperatures = field->values;
        std::replace_if(
            temperatures.begin(), temperatures.end(), [](float value) { return !std::isfinite(value); },
            static_cast<float>(-zeroCelsius));
        primitive["attributes"]["_TEMPERATURE"] = document.addAttribute(temperatures, "SCALAR");
    }
    if (!cloud.faces.empty()) {
        primitive["mode"] = trianglesMode;
        primitive["indices"] = document.addIndices(cloud.faces);
    }
    return primitive;
}

/// A binary glTF file is a header, a chunk of JSON that is padded to four bytes, and a chunk with the buffer.
std::string glbOf(const Document& document) {
    constexpr std::uint32_t version = 2;
    constexpr std::size_t headerSize = 12;
    constexpr std::size_t chunkHeaderSize = 8;
    std::string text = document.json.dump();
    text.resize((text.size() + 3) / 4 * 4, ' ');

    std::string glb = "glTF";
    appendBytes(glb, version);
    appendBytes(glb,
                static_cast<std::uint32_t>(headerSize + 2 * chunkHeaderSize + text.size() + document.bytes.size()));
    appendBytes(glb, static_cast<std::uint32_t>(text.size()));
    glb += "JSON";
    glb += text;
    appendBytes(glb, static_cast<std::uint32_t>(document.bytes.size()));
    glb += std::string_view("BIN\0", 4);
    glb += document.bytes;
    return glb;
}

} // namespace

void GltfPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                            const Progress& progress) const {
    progress.report(0, "Writing");
    Document document{Json::parse(R"({
        "asset": {"version": "2.0", "generator": "Thermarover"},
        "extensionsUsed": ["KHR_materials_unlit"],
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": []}],
        "materials": [{"doubleSided": true, "pbrMetallicRoughness": {"metallicFactor": 0},
                       "extensions": {"KHR_materials_unlit": {}}}]})")};
    Json primitive = primitiveOf(cloud, document);
    Json& json = document.json;
    json["meshes"][0]["primitives"].push_back(std::move(primitive));
    json["nodes"][0]["translation"] = {cloud.origin[0], cloud.origin[2], -cloud.origin[1]};
    json["buffers"].push_back({{"byteLength", document.bytes.size()}});
    if (lowerCase(file.extension().string()) == ".gltf") {
        json["buffers"][0]["uri"] = "data:application/octet-stream;base64," +
                                    QByteArray::fromStdString(document.bytes).toBase64().toStdString();
        writeFile(file, json.dump());
    } else {
        writeFile(file, glbOf(document));
    }
}

} // namespace thermarover
