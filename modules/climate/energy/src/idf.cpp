#include "thermarover/energy/idf.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace thermarover {
namespace {

/// The positions of fields within EnergyPlus's objects, in which field 0 is the object's class.
namespace idf_field {
constexpr std::size_t name = 1;
// Material
constexpr std::size_t thickness = 3;
constexpr std::size_t conductivity = 4;
constexpr std::size_t density = 5;
constexpr std::size_t specificHeat = 6;
// Material:NoMass and Material:AirGap
constexpr std::size_t noMassResistance = 3;
constexpr std::size_t airGapResistance = 2;
// Construction
constexpr std::size_t outsideLayer = 2;
} // namespace idf_field

void warnIfShared(const std::string& material, const std::vector<Construction>& constructions, Warnings& warnings) {
    std::vector<std::string> users;
    for (const Construction& construction : constructions) {
        if (std::ranges::count(construction.layers, material, &MaterialLayer::name) > 0) {
            users.push_back(inQuotes(construction.name));
        }
    }
    if (users.size() > 1) {
        warnings.push_back(
            fmt::format("{} changes in every construction that uses it: {}.", inQuotes(material), listed(users)));
    }
}

} // namespace

Idf::Idf(std::string bytes) : bytes_(std::move(bytes)) {
    // EnergyPlus cannot read UTF-16, so nothing is lost by converting it.
    if (bytes_.find('\0') != std::string::npos) {
        bytes_ = decodeText(std::move(bytes_));
    }
    splitIntoObjects();
    for (std::size_t index = 0; index < objects_.size(); ++index) {
        const std::string className = classOf(objects_[index]);
        if (className == "material" || className == "material:nomass" || className == "material:airgap") {
            materials_.try_emplace(foldedCase(textOf(objects_[index], idf_field::name)), index);
        }
    }
    for (const Object& object : objects_) {
        if (auto construction = opaqueConstructionOf(object)) {
            constructions_.push_back(std::move(*construction));
        }
    }
    if (constructions_.empty()) {
        throw InputError("it has no Construction whose layers are all of Material, Material:NoMass or Material:AirGap",
                         "Choose an EnergyPlus input file (IDF).");
    }
}

void Idf::splitIntoObjects() {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    std::size_t start = 0;
    if (bytes_.starts_with(byteOrderMark)) {
        start = byteOrderMark.size();
    }
    Object object;
    Field field;
    for (std::size_t at = start; at < bytes_.size(); ++at) {
        const char character = bytes_[at];
        const bool startsMacro = character == '#' && object.empty() && field.length == 0;
        if (character == '!' || startsMacro) {
            at = std::min(bytes_.find_first_of("\r\n", at), bytes_.size());
        } else if (character == ',' || character == ';') {
            object.push_back(std::exchange(field, {}));
            if (character == ';') {
                objects_.push_back(std::exchange(object, {}));
            }
        } else if (static_cast<unsigned char>(character) > ' ') {
            if (field.length == 0) {
                field.start = at;
            }
            field.length = at + 1 - field.start;
        }
    }
}

std::string Idf::textOf(const Object& object, std::size_t field) const {
    if (field >= object.size()) {
        return {};
    }
    std::string text = bytes_.substr(object[field].start, object[field].length);
    if (isUtf8(text)) {
        return text;
    }
    return convertToUtf8(text, "ISO-8859-1").value_or("");
}

std::string Idf::classOf(const Object& object) const {
    return lowerCase(textOf(object, 0));
}

double Idf::numberOf(const Object& object, std::size_t field) const {
    std::string text = lowerCase(textOf(object, field));
    std::ranges::replace(text, 'd', 'e'); // Fortran writes 5.D-1.
    const auto number = parseNumber(text);
    if (number && *number > 0 && *number < 1e9) {
        return *number;
    }
    const auto line = 1 + std::ranges::count(std::string_view(bytes_).substr(0, object[0].start), '\n');
    throw InputError({{}, fmt::format("line {}", line)},
                     fmt::format("field {} of the material {} is {}", field, inQuotes(textOf(object, idf_field::name)),
                                 inQuotes(textOf(object, field))),
                     "Give a number above zero.");
}

const Idf::Object* Idf::findMaterial(const std::string& name) const {
    const auto found = materials_.find(foldedCase(name));
    if (found == materials_.end()) {
        return nullptr;
    }
    return &objects_[found->second];
}

std::size_t Idf::resistanceFieldOf(const Object& material) const {
    const std::string className = classOf(material);
    if (className == "material") {
        return idf_field::conductivity;
    }
    if (className == "material:nomass") {
        return idf_field::noMassResistance;
    }
    return idf_field::airGapResistance;
}

MaterialLayer Idf::layerOf(const Object& material) const {
    const std::string name = textOf(material, idf_field::name);
    const std::size_t field = resistanceFieldOf(material);
    if (field != idf_field::conductivity) {
        return {.name = name, .resistance = numberOf(material, field)};
    }
    return MaterialLayer::of(name, numberOf(material, idf_field::thickness), numberOf(material, field),
                             numberOf(material, idf_field::density), numberOf(material, idf_field::specificHeat));
}

std::optional<Construction> Idf::opaqueConstructionOf(const Object& object) const {
    if (classOf(object) != "construction") {
        return std::nullopt;
    }
    Construction construction{textOf(object, idf_field::name)};
    for (std::size_t field = idf_field::outsideLayer; !textOf(object, field).empty(); ++field) {
        const Object* material = findMaterial(textOf(object, field));
        if (material == nullptr) {
            return std::nullopt;
        }
        construction.layers.push_back(layerOf(*material));
    }
    if (construction.layers.empty()) {
        return std::nullopt;
    }
    return construction;
}

std::string Idf::with(std::span<const Construction> changed, Warnings& warnings) const {
    struct Replacement {
        std::size_t length = 0;
        double value = 0;
    };
    // They are made from the end of the file backwards, so that one does not move the start of the next.
    std::map<std::size_t, Replacement, std::greater<>> replacements;
    std::set<std::string> changedMaterials;
    for (const Construction& construction : changed) {
        for (const MaterialLayer& layer : construction.layers) {
            const Object* material = findMaterial(layer.name);
            if (material == nullptr) {
                throw InputError("it has no material " + inQuotes(layer.name),
                                 "Take the constructions from this file first.");
            }
            const MaterialLayer original = layerOf(*material);
            if (std::abs(layer.resistance / original.resistance - 1) > 1e-9) {
                const std::size_t field = resistanceFieldOf(*material);
                double value = layer.resistance;
                if (field == idf_field::conductivity) {
                    value = original.thickness / layer.resistance;
                }
                replacements[(*material)[field].start] = {(*material)[field].length, value};
                changedMaterials.insert(original.name);
            }
        }
    }
    for (const std::string& material : changedMaterials) {
        warnIfShared(material, constructions_, warnings);
    }
    std::string text = bytes_;
    for (const auto& [start, replacement] : replacements) {
        text.replace(start, replacement.length, fmt::format("{:.6g}", replacement.value));
    }
    return text;
}

} // namespace thermarover
